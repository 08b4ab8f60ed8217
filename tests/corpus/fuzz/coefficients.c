/* Any bytes are refused, or give coefficients that read back equal when printed. */
#include "corpus/formats/read.h"
#include "corpus/text.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(cb_polynomial) p =
        cb_parse_coefficients((const char *)data, size, "input", NULL, &error);
    if (!p) {
        check_refusal(error);
        return 0;
    }
    g_autofree char *text = cb_polynomial_text(p, CB_STYLE_COEFFS, CB_RATIONALS);
    if (strlen(text) < 20000) {
        g_autoptr(cb_polynomial) back = cb_parse_coefficients(text, strlen(text), "", NULL, NULL);
        g_assert_true(back && cb_polynomial_equal(p, back));
    }
    return 0;
}
