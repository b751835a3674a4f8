suites += {
  'cli': {
    'sources': files('common.c', 'test-cli.c', 'test-merge.c'),
    'dependencies': [projects, json],
  },
}
