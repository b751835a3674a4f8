# The sanitizers would only repeat what the other suites run, so they get the completion alone.
parts = get_option('b_sanitize') == 'none' ? [] : ['completion']
test('install', python, protocol: 'tap', env: test_env, depends: groma, timeout: 600,
     args: [files('test-install.py'), meson.project_build_root(), get_option('prefix'), parts])
