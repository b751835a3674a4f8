editor_sources = []
subdir('brush')
subdir('checks')
subdir('colormap')
subdir('commands')
subdir('fields')
subdir('generate')
subdir('hex')
subdir('history')
subdir('look')
subdir('map')
subdir('provinces')
subdir('raster')
subdir('rivers')
subdir('routes')
subdir('script')
subdir('system')
subdir('tools')
subdir('util')

editor_deps = [gio, cglm, libm]
if windows
  editor_deps += cc.find_library('shlwapi')
endif
if windows
  editor_sources = clone_functions.process(editor_sources, preserve_path_from: meson.current_source_dir())
endif
editor = declare_dependency(
  link_with: static_library('editor', editor_sources, include_directories: root,
                            c_pch: 'pch/glib-pch.h', dependencies: [editor_deps, xxhash]),
  include_directories: root,
  dependencies: editor_deps,
)
