/* Terms: a convex function written out as rows of a matrix, so that a method can solve it exactly and prove a bound.
 *
 *     f(x) = the least, over the extra variables, of   constant + linear'z + the sum of all blocks,
 *
 * where z is x followed by the extra variables, and a block is a sum over its residuals r = A z - rhs.
 *
 * An objective offers the function that methods minimise, which is -f where f is maximised. A set or a constraint
 * offers the function that is 0 where it is met and infinite elsewhere. Terms must be exact, up to the rounding of
 * their own numbers: proofs rest on them. Since 1.1; <subgrad/subgrad.h> does not include this header. */
#ifndef SUBGRAD_TERMS_H
#define SUBGRAD_TERMS_H

#include <subgrad/base.h>

SG_BEGIN_C

/* What a block sums. The weight w of a row or a group is the block's `weight` times its entry of `weights`. */
typedef int32_t sg_block_kind;
enum {
    /* w max(lower r, upper r) for each row, with slopes lower <= upper. So (-1, 1) is |r|, (0, 1) is max(r, 0),
     * (0, inf) demands r <= 0, (-inf, 0) demands r >= 0, and (-inf, inf) demands r = 0. */
    SG_BLOCK_KINKS = 0,
    SG_BLOCK_SQUARES = 1, /* w r^2 / 2 for each row */
    SG_BLOCK_NORMS = 2,   /* w times the Euclidean norm of each group of rows */
    SG_BLOCK_CONES = 3    /* demands that the first residual of each group is at least the norm of its others */
};

/* All numbers are finite, but for a lower slope of -inf and an upper one of inf. */
typedef struct sg_block {
    uint32_t size;
    sg_block_kind kind;
    int64_t rows;
    int64_t columns;

    /* The matrix: the identity where `values` and `row_starts` are NULL, and sparse as in sg_table where `row_starts`
     * is not. Else it is dense, and row i begins at values[i * stride]. */
    const double* values;
    int64_t stride;
    const int64_t* row_starts;
    const int32_t* column_indices;
    /* Column j belongs to z[variables[j]], or to z[first_variable + j] where that is NULL. No two share a variable. */
    const int64_t* variables;
    int64_t first_variable;
    /* Entries that every row has besides, such as an intercept's 1, at entries of z that are not among the columns. */
    int64_t common_count;
    const int64_t* common_variables;
    const double* common_values;

    /* Each of these arrays has one number per row. Where it is NULL, the number after it serves all rows. */
    const double* rhs;
    double same_rhs;
    const double* lower;
    double same_lower;
    const double* upper;
    double same_upper;

    const double* weights; /* not negative; one per row, or per group where there are groups. NULL for all 1 */
    double weight;         /* positive */

    /* For norms and cones. Group g has the rows from group_starts[g] up to group_starts[g + 1]. Where that is NULL,
     * all groups are of one size. */
    int64_t groups;
    const int64_t* group_starts;

    /* Where this is above 1, a dense matrix is stored in tiles of so many rows, each column by column, and only the
     * rows left over are stored row by row. A matrix that is stored by columns is one tile. */
    int64_t tile_rows;
} sg_block;

typedef struct sg_terms {
    uint32_t size;
    int64_t dimension; /* of x */
    int64_t extra_variables;
    double constant;
    const double* linear; /* one per entry of z, or NULL for zeros */
    const sg_block* blocks;
    int64_t block_count;
    /* From a constraint, one per function: the kink whose slope at a solution is that function's multiplier. Rows are
     * counted from 0 through all blocks. */
    const int64_t* function_rows;
    int64_t function_count;
} sg_terms;

#define SG_ABILITY_TERMS "subgrad.terms/1"
typedef struct sg_terms_ability {
    uint32_t size;
    /* Writes the terms, or NULL where this instance has none. They stay unchanged until they are released, but last no
     * longer than the instance. Several loans may be open at once. */
    sg_status(SG_CALL* lend)(void* self, const sg_terms** terms);
    /* Ends a loan. It may be called after the instance is destroyed. NULL where there is nothing to free. */
    void(SG_CALL* release)(const sg_terms* terms);
} sg_terms_ability;

SG_END_C

#endif
