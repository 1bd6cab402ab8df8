/* Checked allocation. */
#ifndef FW_CORE_MEMORY_H
#define FW_CORE_MEMORY_H

#include <stddef.h>

/* Zeroed, and NULL only when memory runs out. Release with free. */
void *fw_allocate(size_t count, size_t item_size);
#define FW_NEW(type, count) ((type *)fw_allocate(count, sizeof(type)))

#endif
