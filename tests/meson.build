# Each folder adds its programs to `suites` as name: { sources, and optionally dependencies, pch, priority
# and suite }.
suites = {}
subdir('support')
subdir('editor')
subdir('editor/tools')
subdir('editor/generate')
subdir('editor/checks')
subdir('projects/io')
subdir('projects/store')
subdir('projects/open')
subdir('projects/merge')
subdir('projects/games')
subdir('fuzz')
subdir('render')
subdir('cli')
# These need X11, and Linux's measures of memory.
if not windows
  subdir('gui')
  subdir('bench')
endif

test_env = environment({
  'GROMA': groma.full_path(),
  # Exports keep their records and backups there.
  'XDG_STATE_HOME': meson.current_build_dir() / 'state',
  # Steam and the launchers are looked for there.
  'GROMA_HOME': meson.current_build_dir() / 'home',
  'GROMA_CACHE': meson.current_build_dir() / 'cache',
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'MALLOC_PERTURB_': '0',
  # Reusing memory sooner halves the time of the tests that compile shaders. The sanitizer can
  # misjudge the bounds of a loaded library's thread-local data, and then crashes in the leak check.
  'ASAN_OPTIONS': 'quarantine_size_mb=16:allocator_release_to_os_interval_ms=-1'
                  + ':intercept_tls_get_addr=0',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
})

foreach name, suite : suites
  program = executable(
    'test-' + name, suite['sources'], keep_modules,
    # It repays its own compile only over several sources.
    c_pch: suite['sources'].length() > 7 ? suite.get('pch', '../editor/pch/glib-pch.h') : [],
    dependencies: [support, suite.get('dependencies', [])],
  )
  test(name, program, protocol: 'tap', env: test_env, depends: groma, timeout: 1200,
       priority: suite.get('priority', 0), suite: suite.get('suite', []))
endforeach
