#include "corpus/error.h"

GQuark cb_error_quark(void)
{
    return g_quark_from_static_string("charbench");
}

bool cb_fail(GError **error, int code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(CB_ERROR, code, format, arguments));
    va_end(arguments);
    return false;
}
