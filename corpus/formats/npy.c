/*
 * NumPy's .npy, versions 1 to 3: a magic string, the length of a header, the header as a Python
 * dictionary, then the raw array. Numbers are taken apart bit by bit, so every value is exact.
 */
#include <stdint.h>

#include "corpus/formats/format.h"
#include "corpus/formats/limits.h"

#define MAGIC "\x93NUMPY"

typedef struct {
    char kind; /* b, i, u, f or c */
    int size;  /* in bytes, of a number or of one part of a complex number */
    bool big_endian, by_columns;
    size_t order;
} array_type;

/* The text that the pattern's group matches after a key of the header, or NULL. */
static char *header_value(const char *header, const char *key, const char *pattern)
{
    g_autofree char *full = g_strdup_printf("['\"]%s['\"]\\s*+:\\s*+%s", key, pattern);
    g_autoptr(GRegex) regex = g_regex_new(full, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, header, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

static bool parse_descr(const char *descr, array_type *type, GError **error)
{
    static const char *const known[] = {"b1", "i1", "i2", "i4", "i8", "u1",  "u2", "u4",
                                        "u8", "f2", "f4", "f8", "c8", "c16", NULL};
    const char *code = descr + (*descr && strchr("<>|=", *descr));
    if (*code == 'O')
        return cb_fail(error, CB_BAD_INPUT,
                       "this is an object array, which only unpickling could read; convert it with "
                       "astype, or write exact numbers as CSV");
    if (!g_strv_contains(known, code)) {
        g_autofree char *shown = cb_excerpt(descr, strlen(descr));
        bool is_long =
            g_strv_contains((const char *const[]){"f12", "f16", "c24", "c32", NULL}, code);
        return cb_fail(error, CB_BAD_INPUT, "the type %s is %s", shown,
                       is_long ? "a long double, whose bits mean different things on different "
                                 "machines; save float64, or write the digits as CSV"
                               : "not a Boolean, integer, float or complex type");
    }
    type->kind = *code;
    type->size = (int)g_ascii_strtoll(code + 1, NULL, 10) / (*code == 'c' ? 2 : 1);
    type->big_endian = *descr == '>';
    return type->size == 1 || *descr == '<' || *descr == '>' ||
           cb_fail(error, CB_BAD_INPUT, "the header does not give the byte order");
}

static bool parse_shape(const char *shape, array_type *type, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(shape, ", L", -1);
    guint64 sizes[2] = {0};
    int dimensions = 0;
    for (GStrv word = words; *word; word++)
        if (**word && dimensions++ < 2)
            sizes[dimensions - 1] = g_ascii_strtoull(*word, NULL, 10);
    if (dimensions != 2)
        return cb_fail(error, CB_BAD_INPUT, "the array has %d dimension%s, and a matrix has 2",
                       dimensions, dimensions == 1 ? "" : "s");
    if (MAX(sizes[0], sizes[1]) > CB_MAX_DENSE_ORDER)
        return cb_fail(error, CB_BAD_INPUT, "the order is over the limit of %d",
                       CB_MAX_DENSE_ORDER);
    type->order = sizes[0];
    return sizes[0] == sizes[1] ||
           cb_fail(error, CB_BAD_INPUT, "the matrix is not square: %d rows and %d columns",
                   (int)sizes[0], (int)sizes[1]);
}

static uint64_t load_bits(const char *bytes, int size, bool big_endian)
{
    uint64_t bits = 0;
    for (int k = 0; k < size; k++)
        bits = bits << 8 | (guchar)bytes[big_endian ? k : size - 1 - k];
    return bits;
}

/* Leaves source->next at the data. A plain array's header is well within the first chunk. */
static bool read_header(cb_source *source, array_type *type, GError **error)
{
    const GString *file = source->buffer;
    if (file->len < 12 || !g_str_has_prefix(file->str, MAGIC))
        return cb_fail(error, CB_BAD_INPUT, "this does not begin as a NumPy .npy file does");
    int version = (guchar)file->str[6], length_size = version == 1 ? 2 : 4;
    if (version < 1 || version > 3)
        return cb_fail(error, CB_BAD_INPUT, "version %d of the .npy format is unknown", version);
    size_t start = 8 + length_size, length = load_bits(file->str + 8, length_size, false);
    if (length > file->len - start)
        return cb_fail(error, CB_BAD_INPUT, "the header is cut off, or far too long");
    source->next = start + length;

    g_autofree char *header = g_strndup(file->str + start, length);
    g_autofree char *record = header_value(header, "descr", "(\\[)");
    g_autofree char *descr = header_value(header, "descr", "['\"]([^'\"]*+)['\"]");
    g_autofree char *order = header_value(header, "fortran_order", "(True|False)");
    g_autofree char *shape = header_value(header, "shape", "\\(([0-9, L]*+)\\)");
    if (record)
        return cb_fail(error, CB_BAD_INPUT, "this is an array of records, not of numbers");
    if (!descr || !order || !shape)
        return cb_fail(error, CB_BAD_INPUT, "the header lacks descr, fortran_order or shape");
    type->by_columns = *order == 'T';
    return parse_descr(descr, type, error) && parse_shape(shape, type, error);
}

/* An IEEE binary16, binary32 or binary64. False for infinities and NaN. */
static bool set_float(mpq_ptr value, uint64_t bits, int size)
{
    int fraction_bits = size == 2 ? 10 : size == 4 ? 23 : 52;
    long top = size == 2 ? 31 : size == 4 ? 255 : 2047; /* the exponent of infinity */
    long exponent = (long)(bits >> fraction_bits) & top;
    uint64_t one = UINT64_C(1) << fraction_bits;
    mpq_set_ui(value, (bits & (one - 1)) | (exponent ? one : 0), 1);
    long shift = MAX(exponent, 1) - top / 2 - fraction_bits;
    (shift < 0 ? mpq_div_2exp : mpq_mul_2exp)(value, value, labs(shift));
    if (bits >> fraction_bits > (uint64_t)top)
        mpq_neg(value, value);
    return exponent != top;
}

static bool set_number(mpq_ptr value, const char *bytes, const array_type *type)
{
    uint64_t bits = load_bits(bytes, type->size, type->big_endian);
    if (type->kind == 'f' || type->kind == 'c')
        return set_float(value, bits, type->size);
    uint64_t sign = UINT64_C(1) << (8 * MAX(type->size, 1) - 1);
    if (type->kind == 'i')
        mpq_set_si(value, (int64_t)((bits ^ sign) - sign), 1);
    else
        mpq_set_ui(value, type->kind == 'b' ? bits != 0 : bits, 1);
    return true;
}

static cb_problem *read_npy(cb_source *source, cb_read_options options G_GNUC_UNUSED,
                            GError **error)
{
    array_type type = {0};
    if (!read_header(source, &type, error) || !cb_source_load(source, error))
        return NULL;
    size_t n = type.order, stride = (size_t)type.size * (type.kind == 'c' ? 2 : 1);
    size_t present = source->buffer->len - source->next;
    if (present != n * n * stride) {
        cb_fail(error, CB_BAD_INPUT, "the header promises %zu bytes of data, and %s %zu follow",
                n * n * stride, present < n * n * stride ? "only" : "as many as", present);
        return NULL;
    }

    g_autoptr(cb_problem) a = cb_problem_new((int)n);
    g_autoptr(cb_polynomial) z = cb_polynomial_new(1);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const char *bytes = source->buffer->str + source->next +
                                stride * (type.by_columns ? j * n + i : i * n + j);
            if (!set_number(z->re, bytes, &type) ||
                (type.kind == 'c' && !set_number(z->im, bytes + type.size, &type))) {
                cb_fail(error, CB_BAD_INPUT, "row %zu, column %zu: NaN or inf: not a finite number",
                        i + 1, j + 1);
                return NULL;
            }
            cb_problem_add(a, (int)i, (int)j, 0, z->re, z->im);
        }
    return cb_problem_finish(g_steal_pointer(&a));
}

const cb_format cb_npy_format = {
    .name = "npy",
    .endings = ".npy",
    .magic = MAGIC,
    .read = read_npy,
};
