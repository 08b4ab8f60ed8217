/*
 * The Fortran is both fixed and free form: statements stand in columns 7 to 72, and a continuation
 * has & in column 73 and again in column 6 of the next line. As in the paper, a statement has at
 * most 19 continuation lines, the limit of every standard since 1966, and the next one adds to it.
 */
#include "methods/literal/routine.h"

#include "methods/literal/terms.h"

enum {
    LAST_COLUMN = 72,
    LINES_PER_STATEMENT = 20,
    FACTOR_WIDTH = sizeof "*A(1,1)" - 1,
    /* Compilers need more than linear time in a routine's length, so long ones come in parts. */
    LARGEST_IN_ONE_PIECE = 6,
    TERMS_PER_PART = 360,
};

/* The formats of a language. Each says what it is given. */
typedef struct {
    const char *comment;    /* before each line of one */
    const char *prologue;   /* the order */
    const char *open;       /* the order */
    const char *open_part;  /* the order and the part */
    const char *close_part; /* nothing */
    const char *call;       /* the order and the part */
    const char *sum;        /* the power */
    const char *indent, *continuation, *end_of_statement;
    const char *result; /* the index, the sign and the power */
    const char *close;  /* nothing */
    bool marks_continuation;
} syntax;

static const syntax syntaxes[] = {
    [CB_FORTRAN] = {.comment = "! ",
                    .prologue = "! C(0:%1$d) receives them, for the matrix A(%1$d,%1$d).\n",
                    .open = "\n      SUBROUTINE CHARPOLY%1$d(A, C)\n      IMPLICIT NONE\n"
                            "      DOUBLE PRECISION A(%1$d,%1$d), C(0:%1$d), F(0:%1$d)\n",
                    .open_part = "\n      SUBROUTINE CHARPOLY%1$d_PART%2$d(A, F)\n"
                                 "      IMPLICIT NONE\n"
                                 "      DOUBLE PRECISION A(%1$d,%1$d), F(0:%1$d)\n",
                    .close_part = "      END\n",
                    .call = "      CALL CHARPOLY%d_PART%d(A, F)\n",
                    .sum = "F(%d)",
                    .indent = "      ",
                    .continuation = "     &",
                    .end_of_statement = "\n",
                    .result = "      C(%d)=%cF(%d)\n",
                    .close = "      END\n",
                    .marks_continuation = true},
    [CB_C] = {.comment = "// ",
              .prologue = "// c receives them, for the matrix that a holds row by row.\n\n"
                          "#define A(i, j) a[((i) - 1) * %1$d + (j) - 1]\n",
              .open = "\nvoid charpoly%1$d(const double a[%1$d * %1$d], double c[%1$d + 1])\n{\n"
                      "    double F[%1$d + 1];\n",
              .open_part = "\nstatic void charpoly%1$d_part%2$d(const double *a, double *F)\n{\n",
              .close_part = "}\n",
              .call = "    charpoly%d_part%d(a, F);\n",
              .sum = "F[%d]",
              .indent = "    ",
              .continuation = "        ",
              .end_of_statement = ";\n",
              .result = "    c[%d]=%cF[%d];\n",
              .close = "}\n\n#undef A\n"},
};

typedef struct {
    FILE *out;
    const syntax *syntax;
    int order, power;
    bool started;      /* F(power) has a term */
    int lines, column; /* of the open statement; no lines if none is open */
    int parts, terms;  /* so far, and in the open part */
} writer;

static void end_statement(writer *w)
{
    if (w->lines)
        fputs(w->syntax->end_of_statement, w->out);
    w->lines = 0;
}

static void start_statement(writer *w)
{
    char sum[16];
    snprintf(sum, sizeof sum, w->syntax->sum, w->power);
    end_statement(w);
    w->column = fprintf(w->out, "%s%s=%s", w->syntax->indent, sum, w->started ? sum : "");
    w->lines = 1;
    w->started = true;
}

static void make_room(writer *w, int width)
{
    if (w->lines == 0 || (w->lines == LINES_PER_STATEMENT && w->column + width > LAST_COLUMN))
        start_statement(w);
    if (w->column + width <= LAST_COLUMN)
        return;
    if (w->syntax->marks_continuation)
        fprintf(w->out, "%*s&", LAST_COLUMN - w->column, "");
    w->column = fprintf(w->out, "\n%s", w->syntax->continuation) - 1;
    w->lines++;
}

static void end_part(writer *w)
{
    end_statement(w);
    if (w->terms)
        fputs(w->syntax->close_part, w->out);
    w->terms = 0;
}

static void write_term(void *data, int sign, const int *rows, const int *columns, int factors)
{
    writer *w = data;
    if (w->order > LARGEST_IN_ONE_PIECE && w->terms++ == 0)
        fprintf(w->out, w->syntax->open_part, w->order, ++w->parts);
    make_room(w, factors * FACTOR_WIDTH);
    for (int k = 0; k < factors; k++) {
        const char *before = k > 0 ? "*" : sign > 0 ? "+" : "-";
        fprintf(w->out, "%sA(%d,%d)", before, rows[k], columns[k]);
    }
    w->column += factors * FACTOR_WIDTH;
    if (w->terms == TERMS_PER_PART)
        end_part(w);
}

static void write_sums(writer *w)
{
    for (w->power = w->order - 1; w->power >= 0; w->power--) {
        w->started = false;
        cb_each_term(w->order, w->power, write_term, w);
        end_statement(w);
    }
    end_part(w);
}

static void write_heading(const writer *w)
{
    static const char *const lines[] = {
        "Written by charbench, in the order of terms of P. R. Beaudet and",
        "J. L. Maury, NASA TM-X-65885 (1972). Their F(L) is the sum of the",
        "principal minors of order N - L, so F(0) is the determinant. The",
        "results are the coefficients of det(xI - A), highest power first."};
    for (size_t k = 0; k < sizeof lines / sizeof *lines; k++)
        fprintf(w->out, "%s%s\n", w->syntax->comment, lines[k]);
    fprintf(w->out, w->syntax->prologue, w->order);
}

void cb_write_routine(FILE *out, int order, cb_language language)
{
    const syntax *s = syntaxes + language;
    writer w = {.out = out, .syntax = s, .order = order};
    write_heading(&w);
    if (order > LARGEST_IN_ONE_PIECE)
        write_sums(&w);

    fprintf(out, s->open, order);
    w.power = order;
    w.started = false;
    start_statement(&w);
    fputs("+1", out);
    end_statement(&w);
    if (w.parts == 0)
        write_sums(&w);
    for (int part = 1; part <= w.parts; part++)
        fprintf(out, s->call, order, part);
    for (int k = 0; k <= order; k++)
        fprintf(out, s->result, k, k % 2 ? '-' : '+', order - k);
    fputs(s->close, out);
}
