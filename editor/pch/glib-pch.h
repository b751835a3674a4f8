/* Precompiled for editor/, projects/ and the tests. Parsing system headers would be most of a
 * build. Sources still include what they use: clang-tidy reads them without any precompiled header.
 */
#define _GNU_SOURCE
#include <gio/gio.h>
#include <math.h>
