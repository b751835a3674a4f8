/* Precompiled for render/; see editor/pch/. */
#include <cglm/cglm.h>
#include <epoxy/gl.h>
#include <gio/gio.h>
