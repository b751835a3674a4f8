suites += {
  'io': {
    'sources': files('main.c', 'test-files.c', 'test-images.c', 'test-text.c'),
    'dependencies': [projects, libpng],
  },
}
