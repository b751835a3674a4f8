suites += {'generate': {'sources': tools_bench + files('test-generate.c')}}
