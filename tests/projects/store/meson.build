suites += {
  'store': {
    'sources': files('common.c', 'test-faults.c', 'test-refusals.c', 'test-store.c'),
    'dependencies': [projects, sqlite],
  },
}
