/* Precompiled for ui/; see editor/pch/. */
#include <adwaita.h>
