suites += {'cli': {'sources': files('common.c', 'test-cli.c'), 'dependencies': json}}
