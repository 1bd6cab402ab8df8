/* The methods that reweight all atoms at once keep two square matrices whose side is the support's
 * size, and their time grows with its cube. */
#include "problems/shape.h"

#include <math.h>

/* The supports that are affordable whatever the data. The corrective method's is the smaller, as it
 * also reads all the data once for each atom. */
enum {
    CORRECTIVE_SUPPORT = 500,
    ACTIVE_SET_SUPPORT = 2000
};

fw_method fw_method_for_shape(fw_shape shape, fw_method first_order) {
    if (!shape.atoms_on_axes) {
        return shape.largest_support <= CORRECTIVE_SUPPORT ? FW_METHOD_CORRECTIVE : first_order;
    }
    /* Beyond that, the matrices may be about as large as the data. */
    double affordable = fmax(ACTIVE_SET_SUPPORT, sqrt(2 * (double)shape.entry_count));
    return (double)shape.largest_support <= affordable ? FW_METHOD_ACTIVE_SET : first_order;
}
