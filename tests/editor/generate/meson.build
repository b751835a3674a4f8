suites += {
  'generate': {
    'sources': tools_fixture + files('test-generate.c', 'test-society.c', 'test-styles.c'),
  },
}
