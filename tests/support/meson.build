support = declare_dependency(
  link_with: static_library('support', files('commands.c', 'disk.c', 'field-map.c', 'support.c',
                                             'textures.c',
                                             windows ? 'system-windows.c' : 'system-unix.c'),
                            dependencies: [projects, sqlite, libjpeg]),
  dependencies: projects,
)
