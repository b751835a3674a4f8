suites += {'checks': {'sources': files('test-checks.c')}}
