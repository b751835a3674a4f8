suites += {
  'map': {'sources': files('test-map.c')},
  'history': {'sources': files('test-history.c')},
}
