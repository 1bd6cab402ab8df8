#include "cli/wardrop/plan.h"

#include <string.h>
#include <sys/stat.h>

#include "cli/message.h"

static bool is_same_file(const char *one, const char *other) {
    struct stat facts[2];
    return one && other && stat(one, &facts[0]) == 0 && stat(other, &facts[1]) == 0 &&
           facts[0].st_dev == facts[1].st_dev && facts[0].st_ino == facts[1].st_ino;
}

static bool copy_text(const char *text, char **copy) {
    *copy = text ? strdup(text) : NULL;
    return *copy || !text;
}

static cli_exit add(cli_plan *plan, const char *path, wd_log *log) {
    for (size_t i = 0; i < plan->count; i++) {
        if (is_same_file(plan->items[i].path, path)) {
            return CLI_SUCCESS;
        }
    }
    wd_scenario *scenario = NULL;
    wd_status status =
        WD_RESERVE(*plan, 1) ? wd_scenario_read(path, &scenario, log) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        return cli_fail(log, status);
    }
    cli_planned *added = &plan->items[plan->count++];
    *added = (cli_planned){0};
    bool copied = copy_text(path, &added->path) &&
                  copy_text(wd_scenario_name(scenario), &added->name) &&
                  copy_text(wd_scenario_base_path(scenario), &added->base_path) &&
                  copy_text(wd_scenario_base_name(scenario), &added->base_name);
    wd_scenario_destroy(scenario);
    if (!copied || !added->name) {
        return cli_fail(log, WD_ERROR_MEMORY);
    }
    for (size_t i = 0; i + 1 < plan->count; i++) {
        if (strcmp(plan->items[i].name, added->name) == 0) {
            cli_error("%s and %s are both named '%s', and would share a result folder; rename one",
                      plan->items[i].path, path, added->name);
            return CLI_BAD_INPUT;
        }
    }
    return CLI_SUCCESS;
}

static size_t count_children(const cli_plan *plan, const char *base_path) {
    size_t count = 0;
    for (size_t i = 0; i < plan->count; i++) {
        count += is_same_file(plan->items[i].base_path, base_path);
    }
    return count;
}

/* Bases form no cycle, so this ends. */
static void put_bases_first(cli_plan *plan) {
    for (size_t at = 0; at < plan->count;) {
        size_t base = at + 1;
        while (base < plan->count &&
               !is_same_file(plan->items[base].path, plan->items[at].base_path)) {
            base++;
        }
        if (base == plan->count) {
            at++;
            continue;
        }
        cli_planned moved = plan->items[base];
        memmove(&plan->items[at + 1], &plan->items[at], (base - at) * sizeof moved);
        plan->items[at] = moved;
    }
}

cli_exit cli_plan_runs(cli_plan *plan, const cli_arguments *arguments, bool shared_bases) {
    wd_log *log = wd_log_create(NULL, NULL); /* warnings wait for each scenario's turn */
    cli_exit status = log ? CLI_SUCCESS : cli_fail(log, WD_ERROR_MEMORY);
    for (size_t i = 0; status == CLI_SUCCESS && i < arguments->operand_count; i++) {
        status = add(plan, arguments->operands[i], log);
    }
    for (size_t i = 0; shared_bases && status == CLI_SUCCESS && i < plan->count; i++) {
        if (count_children(plan, plan->items[i].base_path) > 1) {
            status = add(plan, plan->items[i].base_path, log);
        }
    }
    if (status == CLI_SUCCESS) {
        put_bases_first(plan);
    }
    wd_log_destroy(log);
    return status;
}

void cli_plan_release(cli_plan *plan) {
    for (size_t i = 0; i < plan->count; i++) {
        free(plan->items[i].path);
        free(plan->items[i].name);
        free(plan->items[i].base_path);
        free(plan->items[i].base_name);
    }
    free(plan->items);
}
