suites += {'checks': {'sources': files('bricks.c', 'test-checks.c', 'test-live.c')}}
