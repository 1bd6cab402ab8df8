/* Writes and reads routes.bin. wd_scenario_run is here too, because it may be given the folder of
 * one, and analysis/ reads no files. The reader checks only that the file fits its layout; whether
 * the routes make sense is checked as they are restored. */
#include "results/routes_file.h"

#include <errno.h>
#include <unistd.h>

#include "results/bush_code.h"
#include "run/run.h"
#include "support/deep_copy.h"
#include "support/files/folder.h"
#include "support/files/paths.h"
#include "support/text/binary.h"

enum {
    KIND = 'R', /* the letter that tells it from run.bin */
    VERSION = 2,
    LEAST_ARC_BYTES = 16,  /* an empty key and a total */
    LEAST_BLOCK_BYTES = 17 /* an empty key and two empty lists */
};

static wd_status pack_blocks(wd_packer *packer, wd_bush_coder *coder, const wd_warm_start *start) {
    wd_pack_count(packer, start->blocks.count);
    for (size_t i = 0; i < start->blocks.count && !ferror(packer->stream); i++) {
        const wd_bush *bush = &start->blocks.items[i].bush;
        wd_pack_text(packer, wd_warm_start_key(start, start->blocks.items[i].key));
        WD_TRY(wd_pack_bush_arcs(packer, coder, bush));
        wd_pack_count(packer, (size_t)bush->share_count);
        wd_pack(packer, bush->shares, (size_t)bush->share_count * sizeof *bush->shares);
    }
    return WD_OK;
}

wd_status wd_write_routes_file(FILE *stream, const void *warm_start) {
    const wd_warm_start *start = warm_start;
    wd_packer packer = wd_packer_to(stream);
    wd_pack_begin(&packer, KIND, VERSION);
    wd_pack_count(&packer, start->arcs.count);
    for (size_t i = 0; i < start->arcs.count; i++) {
        wd_pack_text(&packer, wd_warm_start_key(start, start->arcs.items[i].key));
        wd_pack(&packer, &start->arcs.items[i].total, sizeof(double));
    }
    wd_bush_coder coder;
    wd_status status = wd_bush_coder_create(&coder, start->arcs.count);
    if (status == WD_OK) {
        status = pack_blocks(&packer, &coder, start);
    }
    wd_bush_coder_release(&coder);
    wd_pack_end(&packer);
    return status;
}

/* Copies the file's next key into the warm start. False when memory runs out. */
static bool unpack_key(wd_unpacker *file, wd_warm_start *start, size_t *key) {
    *key = start->keys.count;
    return wd_append(&start->keys, wd_unpack_text(file)) && WD_PUSH(start->keys, '\0');
}

/* Returns a copy of the file's next list of numbers, each of `size` bytes, and gives its length in
 * *count. Clears *allocated when memory runs out. */
static void *unpack_numbers(wd_unpacker *file, size_t size, int32_t *count, bool *allocated) {
    size_t found = wd_unpack_count(file, size);
    file->failed |= found > INT32_MAX;
    void *numbers = wd_copy_bytes(wd_unpack_view(file, found, size), found * size, allocated);
    *count = numbers ? (int32_t)found : 0;
    return numbers;
}

/* Adds the file's next block to the warm start. Fails only when memory runs out. */
static wd_status unpack_block(wd_unpacker *file, wd_bush_coder *coder, wd_warm_start *start) {
    wd_saved_block block = {0};
    if (!unpack_key(file, start, &block.key) || !WD_PUSH(start->blocks, block)) {
        return WD_ERROR_MEMORY;
    }
    wd_bush *bush = &start->blocks.items[start->blocks.count - 1].bush;
    bool allocated = true;
    if (file->version == 1) {
        bush->arcs = unpack_numbers(file, sizeof(int32_t), &bush->arc_count, &allocated);
    } else {
        WD_TRY(wd_unpack_bush_arcs(file, coder, bush));
    }
    bush->shares = unpack_numbers(file, sizeof(double), &bush->share_count, &allocated);
    return allocated ? WD_OK : WD_ERROR_MEMORY;
}

/* Fails only when memory runs out. A file that is cut short sets its `failed`. */
static wd_status unpack(wd_unpacker *file, wd_warm_start *start) {
    for (size_t left = wd_unpack_count(file, LEAST_ARC_BYTES); left > 0; left--) {
        wd_saved_arc arc = {0};
        if (!unpack_key(file, start, &arc.key) || !WD_RESERVE(start->arcs, 1)) {
            return WD_ERROR_MEMORY;
        }
        wd_unpack(file, &arc.total, sizeof arc.total);
        start->arcs.items[start->arcs.count++] = arc;
    }
    wd_bush_coder coder;
    wd_status status = wd_bush_coder_create(&coder, start->arcs.count);
    for (size_t left = wd_unpack_count(file, LEAST_BLOCK_BYTES);
         left > 0 && status == WD_OK && !file->failed; left--) {
        status = unpack_block(file, &coder, start);
    }
    wd_bush_coder_release(&coder);
    return status;
}

/* Refuses an incomplete folder, and a file that is missing or damaged. */
static wd_status read_into(wd_warm_start *start, const char *directory, wd_log *log) {
    start->path = wd_join_path(directory, WD_ROUTES_FILE);
    if (!start->path) {
        return WD_ERROR_MEMORY;
    }
    wd_unpacker file = {0};
    wd_status status = WD_OK;
    wd_folder_lock lock = wd_lock_folder_for_reading(directory);
    WD_TRY_OR_CLEAN_UP(wd_check_folder_complete(directory, log));
    if (access(start->path, F_OK) != 0 && errno == ENOENT) {
        status = WD_REFUSE(
            log, ((wd_place){directory, 0}),
            "there is no " WD_ROUTES_FILE
            " in it, which only a scenario gets that is run by block-pairwise with --store all");
        goto cleanup;
    }
    WD_TRY_OR_CLEAN_UP(wd_source_load(&file.source, start->path, log));
    WD_TRY_OR_CLEAN_UP(wd_unpack_begin(&file, KIND, VERSION, log));
    WD_TRY_OR_CLEAN_UP(unpack(&file, start));
    if (file.failed) {
        status = WD_REFUSE(log, file.source.place, "the file is damaged");
    }
cleanup:
    wd_unlock_folder(&lock);
    wd_source_close(&file.source);
    return status;
}

/* A warm start only saves time, so a folder that cannot give one is a warning and not an error. */
wd_status wd_warm_start_read(const char *directory, wd_warm_start **start, wd_log *log) {
    *start = WD_NEW(wd_warm_start, 1);
    wd_status status = *start ? read_into(*start, directory, log) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        wd_warm_start_destroy(*start);
        *start = NULL;
    }
    if (status == WD_ERROR_INPUT) {
        wd_warn(log, WD_NOWHERE, "%s; starting cold", wd_log_error(log));
        return WD_OK;
    }
    return wd_conclude(log, status);
}

wd_status wd_scenario_run(const wd_scenario *scenario, const char *warm_start, wd_result **result,
                          wd_log *log) {
    wd_warm_start *start = NULL;
    *result = NULL;
    if (warm_start) {
        WD_TRY(wd_warm_start_read(warm_start, &start, log));
    }
    return wd_run_once(scenario, start, start, result, log);
}
