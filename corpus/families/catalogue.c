/*
 * Families of fixed matrices. The folder corpus/FAMILY/ has an index, cases.ini, with a group for
 * each case. The matrix is NAME.csv beside it, or a graph given by the key `walks`. The key
 * `polynomial` or `determinant` holds the answer and sets the question.
 */
#include "cb_catalogue_files.h"
#include "corpus/families/family.h"
#include "corpus/formats/read.h"

static const cb_file *find_file(const char *family, const char *name, const char *ending)
{
    g_autofree char *path = g_strdup_printf("%s/%s.%s", family, name, ending);
    return cb_file_find(cb_catalogue_files, path);
}

static GKeyFile *load_index(const char *family)
{
    const cb_file *file = find_file(family, "cases", "ini");
    GKeyFile *index = g_key_file_new();
    g_key_file_load_from_data(index, file->data, file->size, G_KEY_FILE_NONE, NULL);
    return index;
}

char *cb_catalogue_pattern(const char *family)
{
    g_autoptr(GKeyFile) index = load_index(family);
    g_auto(GStrv) names = g_key_file_get_groups(index, NULL);
    return g_strjoinv("|", names);
}

/* "1-2-3-1 3-4" is a triangle with a tail. */
static cb_problem *graph_of(const char *walks)
{
    cb_problem *a = cb_problem_new(0);
    int previous = 0;
    for (char *at = (char *)walks; *at;) {
        int vertex = (int)strtol(at, &at, 10);
        a->order = MAX(a->order, vertex);
        if (previous) {
            cb_problem_add_integer(a, previous - 1, vertex - 1, 1);
            cb_problem_add_integer(a, vertex - 1, previous - 1, 1);
        }
        previous = *at == '-' ? vertex : 0;
        at += *at != '\0';
    }
    return a;
}

static cb_polynomial *answer_of(GKeyFile *index, const char *name, const char *key)
{
    g_autofree char *text = g_key_file_get_value(index, name, key, NULL);
    return text ? cb_parse_coefficients(text, strlen(text), name, NULL, NULL) : NULL;
}

static void from_catalogue(cb_draft *d)
{
    const char *name = d->parameters;
    g_autoptr(GKeyFile) index = load_index(d->family);
    g_autofree char *walks = g_key_file_get_value(index, name, "walks", NULL);
    g_autofree char *tags = g_key_file_get_value(index, name, "tags", NULL);
    const cb_file *csv = find_file(d->family, name, "csv");

    cb_problem_free(d->a);
    d->a = walks ? graph_of(walks) : csv ? cb_parse_problem(csv->data, name, NULL) : NULL;
    d->polynomial = answer_of(index, name, "polynomial");
    d->determinant = answer_of(index, name, "determinant");
    d->citation = g_key_file_get_value(index, name, "citation", NULL);
    cb_tag_if(d, tags, tags);
    if (!d->polynomial)
        d->question = CB_DET;
    if (!d->a || (!d->polynomial && !d->determinant))
        d->refusal = "its matrix or its answer in the catalogue cannot be read";
}

const cb_family cb_catalogue_families[] = {
    {"published", NULL, from_catalogue, ""},
    {"pitfall", NULL, from_catalogue, "Answer computed with PARI/GP 2.15"},
    {"graph", NULL, from_catalogue, "Adjacency matrix"},
    {0},
};
