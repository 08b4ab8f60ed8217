/* Telling the four seven-like shapes from where a matrix has its terms. */
#pragma once

#include "methods/interface.h"

/* Each shape is HM-7 (first row, diagonal, subdiagonal) with its rows or columns reversed. */
typedef enum { CB_HM7, CB_VM7, CB_D7, CB_VHM7, CB_NO_SHAPE } cb_shape;

typedef struct {
    int row, column;
} cb_place;

/* Where term t stands once the matrix is turned into HM-7. */
static inline cb_place cb_place_in_hm7(const cb_input *input, size_t t, cb_shape shape)
{
    int last = input->order - 1, row = input->row[t], column = input->column[t];
    return (cb_place){shape == CB_VM7 || shape == CB_VHM7 ? last - row : row,
                      shape == CB_VM7 || shape == CB_D7 ? last - column : column};
}

/* The first shape that fits. A Leslie matrix is HM-7 or VM-7 with no a_k but a_0. */
static inline cb_shape cb_shape_of(const cb_input *input, cb_structure structure)
{
    bool leslie = structure == CB_LESLIE;
    for (cb_shape shape = CB_HM7; shape <= (leslie ? CB_VM7 : CB_VHM7); shape++) {
        bool fits = true;
        for (size_t t = 0; fits && t < input->count; t++) {
            cb_place p = cb_place_in_hm7(input, t, shape);
            fits = p.row == 0 || p.row == p.column + 1 || (p.row == p.column && !leslie);
        }
        if (fits)
            return shape;
    }
    return CB_NO_SHAPE;
}
