/* Who gives way to whom at junctions. The rules only say which flows make up `opposing` in a delay
 * formula; what that costs is up to the formula. equilibrium/opposition.h puts them to work. */
#ifndef WD_MODEL_GIVE_WAY_H
#define WD_MODEL_GIVE_WAY_H

#include <stdint.h>

#include "support/memory.h"

/* Traffic that enters a junction: all of a link's, or that of one turn from it. */
typedef struct {
    int32_t link;
    int32_t onto; /* -1 for all of the link's */
} wd_stream;

/* Both streams enter the same node, by different links. A rule may be given more than once. */
typedef struct {
    wd_stream minor; /* gives way */
    wd_stream major;
} wd_give_way;

typedef WD_LIST(wd_give_way) wd_give_ways;

#endif
