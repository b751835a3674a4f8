bench_sources = files('main.c', 'release/release.c', 'report.c', 'session.c', 'timing.c', 'worlds.c')
subdir('cpu')
subdir('graphics')
bench_args += ['-DCOMPARE_SCRIPT="@0@"'.format(meson.current_source_dir() / 'release/compare.py'),
               '-DBUILD_FOLDER="@0@"'.format(meson.project_build_root())]
executable('probe', 'release/probe.c', dependencies: [projects, render], build_by_default: false)
executable('bench', bench_sources, c_args: bench_args,
           dependencies: [projects, render, libpng], build_by_default: false)
