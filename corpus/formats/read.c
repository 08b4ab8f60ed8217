#include "corpus/formats/read.h"

#include <errno.h>

#include "corpus/formats/format.h"

static const cb_format *const formats[] = {
#define FORMAT(name) &cb_##name##_format,
#include "corpus/formats/formats.def"
#undef FORMAT
};

/* Files that people may well hand in, and that are better named than called binary data. */
static const struct {
    const char *magic, *advice;
} foreign[] = {
    {"\x1f\x8b", "this file is compressed; unpack it, or pipe it in from zcat"},
    {"PK\3\4", "this is a zip archive (xlsx, ods, npz); save the matrix as CSV or .npy"},
    {"\xd0\xcf\x11\xe0", "this is an Excel workbook; save the matrix as CSV"},
    {"MATLAB 5.0 MAT", "this is a MAT-file; save the matrix with writematrix"},
    {"MATLAB 7.3 MAT", "this is a MAT-file; save the matrix with writematrix"},
    {"\x89HDF", "this is an HDF5 file; save the matrix as CSV or .npy"},
};

struct cb_reader {
    char *name;
    cb_source source;
    const cb_format *format;
    cb_read_options options;
    size_t count;
    bool finished;
};

static const cb_format *format_by_name(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(formats); k++) {
        if (strcmp(formats[k]->name, name) == 0)
            return formats[k];
        g_string_append_printf(names, "%s%s", k ? ", " : "", formats[k]->name);
    }
    cb_fail(error, CB_BAD_INPUT, "unknown format '%s'; the formats are %s", name, names->str);
    return NULL;
}

static const cb_format *format_by_ending(const char *path)
{
    const char *dot = strrchr(path, '.');
    g_autofree char *ending = g_ascii_strdown(dot ? dot : "", -1);
    for (size_t k = 0; k < G_N_ELEMENTS(formats); k++) {
        g_auto(GStrv) endings = g_strsplit(formats[k]->endings, " ", -1);
        if (g_strv_contains((const char *const *)endings, ending))
            return formats[k];
    }
    return NULL;
}

static const cb_format *format_by_content(const GString *head)
{
    /* Look past a byte-order mark, blank lines and the zeros of wide characters. */
    char start[32] = "";
    for (size_t k = 0, length = 0; k < head->len && length + 1 < sizeof start; k++)
        if (head->str[k] && (length || !strchr("\xef\xbb\xbf\xfe\xff \t\r\n", head->str[k])))
            start[length++] = head->str[k];
    for (size_t k = 0; k < G_N_ELEMENTS(formats); k++) {
        const char *magic = formats[k]->magic;
        if (magic && g_ascii_strncasecmp(start, magic, strlen(magic)) == 0)
            return formats[k];
    }
    return NULL;
}

static bool choose_format(cb_reader *reader, GError **error)
{
    if (reader->options.format) {
        reader->format = format_by_name(reader->options.format, error);
        return reader->format != NULL;
    }
    for (size_t k = 0; k < G_N_ELEMENTS(foreign); k++)
        if (g_str_has_prefix(reader->source.buffer->str, foreign[k].magic))
            return cb_fail(error, CB_BAD_INPUT, "%s", foreign[k].advice);
    reader->format = format_by_content(reader->source.buffer);
    if (!reader->format)
        reader->format = format_by_ending(reader->name);
    if (!reader->format)
        reader->format = formats[0];
    return true;
}

bool cb_is_matrix_file(const char *path)
{
    return format_by_ending(path) != NULL;
}

cb_reader *cb_reader_from_stream(FILE *stream, const char *name, cb_read_options options,
                                 GError **error)
{
    g_autoptr(cb_reader) reader = g_new0(cb_reader, 1);
    reader->name = g_utf8_make_valid(name, -1);
    reader->options = options;
    if (cb_source_open(&reader->source, stream, error) && choose_format(reader, error))
        return g_steal_pointer(&reader);
    g_prefix_error(error, "%s: ", reader->name);
    return NULL;
}

static cb_reader *open_stream(FILE *stream, const char *name, cb_read_options options,
                              GError **error)
{
    if (stream)
        return cb_reader_from_stream(stream, name, options, error);
    const char *cause = g_strerror(errno);
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    cb_fail(error, CB_BAD_INPUT, "%s: %s", shown, cause);
    return NULL;
}

cb_reader *cb_reader_open(const char *path, cb_read_options options, GError **error)
{
    if (strcmp(path, "-") == 0)
        return open_stream(stdin, "standard input", options, error);
    return open_stream(fopen(path, "rbe"), path, options, error);
}

cb_problem *cb_reader_next(cb_reader *reader, GError **error)
{
    if (reader->finished)
        return NULL;
    GError *cause = NULL;
    cb_problem *a = reader->format->read(&reader->source, reader->options, &cause);
    reader->finished = !a || !reader->format->many;
    if (a)
        reader->count++;
    else if (cause)
        g_propagate_prefixed_error(error, cause, "%s: ", reader->name);
    else if (reader->count == 0)
        cb_fail(error, CB_BAD_INPUT, "%s: the file is empty: it holds no matrix", reader->name);
    return a;
}

void cb_reader_close(cb_reader *reader)
{
    if (!reader)
        return;
    cb_source_close(&reader->source);
    g_free(reader->name);
    g_free(reader);
}

static cb_problem *only_problem(cb_reader *reader, GError **error)
{
    g_autoptr(cb_problem) a = cb_reader_next(reader, error);
    if (!a)
        return NULL;
    GError *cause = NULL;
    g_autoptr(cb_problem) second = cb_reader_next(reader, &cause);
    if (second)
        cb_fail(&cause, CB_BAD_INPUT, "%s: there is more than one matrix", reader->name);
    if (!cause)
        return g_steal_pointer(&a);
    g_propagate_error(error, cause);
    return NULL;
}

cb_problem *cb_read_problem(const char *path, cb_read_options options, GError **error)
{
    g_autoptr(cb_reader) reader = cb_reader_open(path, options, error);
    return reader ? only_problem(reader, error) : NULL;
}

cb_problem *cb_parse_problem(const char *text, const char *name, GError **error)
{
    g_autoptr(cb_reader) reader = open_stream(fmemopen((void *)text, strlen(text), "r"), name,
                                              (cb_read_options){.format = "csv"}, error);
    return reader ? only_problem(reader, error) : NULL;
}
