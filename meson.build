project(
  'groma', 'c',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
python = find_program('python3')
windows = host_machine.system() == 'windows'

add_project_arguments(
  cc.get_supported_arguments(
    '-Wconversion', '-Wno-sign-conversion', '-Wformat=2', '-Wmissing-prototypes', '-Wshadow',
    '-Wstrict-prototypes', '-Wold-style-definition', '-Wundef', '-Wvla', '-Wwrite-strings',
    # Brushes must give the same pixels on every processor.
    '-ffp-contract=off',
    '-fno-math-errno', '-ftree-vectorize',
  ),
  '-DG_LOG_DOMAIN="Groma"',
  '-DGROMA_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-D_DEFAULT_SOURCE',
  language: 'c',
)

if windows
  # C99's formats in printf, and as much stack as on Linux.
  add_project_arguments('-D__USE_MINGW_ANSI_STDIO=1', '-D_WIN32_WINNT=0x0A00', language: 'c')
  add_project_link_arguments('-Wl,--stack,@0@'.format(8 * 1024 * 1024), language: 'c')
  # MinGW's isnan and isfinite set off the first, and the copies for AVX2 the second.
  add_project_arguments('-Wno-float-conversion', '-Wno-maybe-uninitialized', language: 'c')
  # GCC spills AVX registers as if Windows aligned its stack to 32 bytes.
  add_project_arguments('-Wa,-muse-unaligned-vector-move', language: 'c')
  # From -O2, GCC 12 compiles calls between functions for AVX2 wrongly unless this is off.
  add_project_arguments('-fno-ipa-ra', language: 'c')
  clone_functions = generator(
    python, output: '@BASENAME@.c',
    arguments: [meson.project_source_root() / 'editor/system/clone-functions.py', '@INPUT@', '@OUTPUT@'],
  )
endif

# Linux's glib-compile-resources hides a symbol in a way that Windows does not have.
resource_args = windows ? ['-Wno-attributes'] : []

root = include_directories('.')

libm = cc.find_library('m', required: false)
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
cglm = dependency('cglm', include_type: 'system')
xxhash = dependency('libxxhash', include_type: 'system')
sqlite = dependency('sqlite3', version: '>= 3.38', include_type: 'system')
zstd = dependency('libzstd', include_type: 'system')
libpng = dependency('libpng', include_type: 'system')
libjpeg = dependency('libjpeg', include_type: 'system')
libtiff = dependency('libtiff-4', version: '>= 4.5', include_type: 'system')
openexr = dependency('OpenEXR', version: '>= 3.1', include_type: 'system')
json = dependency('jansson', include_type: 'system')
epoxy = dependency('epoxy', include_type: 'system')
pango = dependency('pangocairo', include_type: 'system')
gtk = dependency('gtk4', version: '>= 4.8', include_type: 'system')
adwaita = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')

subdir('editor')
subdir('projects')
subdir('shaders')
subdir('render')
subdir('ui')

# Stops the build where one folder includes what it must not depend on.
includes_checked = custom_target(
  output: 'includes-checked',
  command: [python, files('tests/lint/includes.py'), meson.project_source_root()],
  capture: true,
  build_always_stale: true,
)

keep_modules = get_option('b_sanitize') == 'none' ? [] : files('tests/support/keep-modules.c')

if windows
  subdir('ui/desktop/windows')
endif

groma = executable(
  'groma', ui_sources, includes_checked, keep_modules,
  c_pch: 'ui/pch/gtk-pch.h',
  dependencies: [editor, projects, render, gtk, adwaita],
  link_whole: window_resources,
  win_subsystem: 'windows',
  install: true,
)

if not windows
  subdir('ui/desktop')
endif

if get_option('tests')
  subdir('tests')
  if not windows
    subdir('tests/audit')
    subdir('tests/install')
  endif
endif
