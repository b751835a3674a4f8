"""opencv.py IDS WIDTH: the median milliseconds of OpenCV's exact transform of a map's borders.

IDS holds 32-bit province ids in rows. Finding the edge pixels is not timed.
"""
import sys
import timeit

import cv2
import numpy

ids = numpy.fromfile(sys.argv[1], numpy.uint32).reshape(-1, int(sys.argv[2]))
rim = numpy.pad(ids, 1, mode="edge")
neighbours = rim[:-2, 1:-1], rim[2:, 1:-1], rim[1:-1, :-2], rim[1:-1, 2:]
interior = numpy.all([other == ids for other in neighbours], axis=0).astype(numpy.uint8)
runs = timeit.repeat(lambda: cv2.distanceTransform(interior, cv2.DIST_L2, cv2.DIST_MASK_PRECISE),
                     number=1, repeat=7)
print(1000 * numpy.median(runs))
