/* The children of item i are the items 2 i + 1 and 2 i + 2. */
#include "optimise/projects/choice_queue.h"

static bool precedes(const wd_bounded_choice *one, const wd_bounded_choice *other) {
    return one->bound != other->bound
               ? one->bound < other->bound
               : wd_set_size(one->choice.undecided) < wd_set_size(other->choice.undecided);
}

wd_status wd_choice_queue_add(wd_choice_queue *queue, wd_bounded_choice added) {
    if (!WD_RESERVE(*queue, 1)) {
        return WD_ERROR_MEMORY;
    }
    size_t place = queue->count++;
    for (; place > 0 && precedes(&added, &queue->items[(place - 1) / 2]); place = (place - 1) / 2) {
        queue->items[place] = queue->items[(place - 1) / 2];
    }
    queue->items[place] = added;
    return WD_OK;
}

wd_bounded_choice wd_choice_queue_take(wd_choice_queue *queue) {
    wd_bounded_choice *items = queue->items;
    const wd_bounded_choice first = items[0];
    const wd_bounded_choice last = items[--queue->count];
    size_t place = 0;
    for (size_t child = 1; child < queue->count; place = child, child = 2 * place + 1) {
        child += child + 1 < queue->count && precedes(&items[child + 1], &items[child]);
        if (!precedes(&items[child], &last)) {
            break;
        }
        items[place] = items[child];
    }
    items[place] = last;
    return first;
}
