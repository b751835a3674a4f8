# For test-faults.c.
stand_ins = []
calls = ['write', 'fsync', 'rename', 'link', 'mkdir', 'g_mkstemp_full']
if windows
  calls = ['groma_system_write', 'groma_system_sync', 'groma_system_rename', 'groma_system_hard_link',
           'groma_system_make_folder', 'groma_system_open_unique']
endif
foreach call : calls
  stand_ins += '-Wl,--wrap=' + call
endforeach

suites += {
  'io': {
    'sources': files(
      'main.c',
      'test-codepage.c', 'test-faults.c', 'test-files.c', 'test-images.c', 'test-limits.c', 'test-text.c',
      'test-textures.c',
    ) + (windows ? files('test-windows.c') : []),
    'dependencies': [projects, libpng, declare_dependency(link_args: stand_ins)],
  },
}
