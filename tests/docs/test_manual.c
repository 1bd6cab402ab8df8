/* Runs what the manual shows. docs/development.md says what the marks on its blocks mean. */
#include <ctype.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

static void for_each_page(void (*check)(const char *path, char *text)) {
    glob_t pages;
    REQUIRE(glob(SOURCE_DIR "/docs/*.md", 0, NULL, &pages) == 0);
    REQUIRE(glob(SOURCE_DIR "/README.md", GLOB_APPEND, NULL, &pages) == 0);
    REQUIRE(glob(SOURCE_DIR "/networks/README.md", GLOB_APPEND, NULL, &pages) == 0);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        test_context("%s", pages.gl_pathv[i]);
        check(pages.gl_pathv[i], format_text("%s", read_text(pages.gl_pathv[i])));
    }
    globfree(&pages);
}

static const char *without_blanks(const char *text) {
    REQUIRE(text);
    char *copy = format_text("%s", text);
    char *end = copy;
    for (; *text; text++) {
        *end = *text;
        end += !isspace((unsigned char)*text);
    }
    *end = '\0';
    return copy;
}

/* `printed` is what the page's last commands printed. */
static void take_block(const char *path, const char *mark, char *body, const char **printed) {
    const char *file = strchr(mark, ' ');
    if (strcmp(mark, "sh") == 0) {
        outcome result = run_command(format_text("set -e; cd page\n%s", body));
        test_check(result.status == 0, __FILE__, __LINE__, "%s", result.errors);
        *printed = result.output;
    } else if (strcmp(mark, "output") == 0) {
        for (char *line = strtok(body, "\n"); line; line = strtok(NULL, "\n")) {
            CHECK_CONTAINS(*printed, line);
        }
    } else if (strncmp(mark, "c ", 2) == 0) {
        const char *example = read_text(format_text(SOURCE_DIR "/docs/examples/%s", file + 1));
        CHECK_CONTAINS(without_blanks(example), without_blanks(body));
    } else if (file) {
        write_text(format_text("page/%s", file + 1), body);
    } else {
        bool is_for_pytest = strcmp(mark, "python") == 0 && strstr(path, "/python.md");
        test_check(strcmp(mark, "bash") == 0 || strcmp(mark, "text") == 0 || is_for_pytest,
                   __FILE__, __LINE__, "a block marked '%s' is neither run nor exempt", mark);
    }
}

static void run_blocks(const char *path, char *text) {
    REQUIRE(run_command("rm -rf page && mkdir -p page/build && cp -r '" SOURCE_DIR
                        "/networks' page && "
                        "ln -s '" PROGRAM_DIR "/wardrop' '" PROGRAM_DIR "/fwsolve' '" PROGRAM_DIR
                        "/tests' page/build")
                .status == 0);
    const char *printed = "";
    for (char *mark = strstr(text, "\n```"); mark; mark = strstr(text, "\n```")) {
        char *body = strchr(mark + 1, '\n');
        char *end = body ? strstr(body, "\n```\n") : NULL;
        REQUIRE(end);
        *body = end[1] = '\0';
        test_context("%s", path);
        take_block(path, mark + strlen("\n```"), body + 1, &printed);
        text = end + 2;
    }
}

static void every_example_works(void) {
    for_each_page(run_blocks);
}

static bool has_heading(const char *page, const char *anchor) {
    for (const char *at = strstr(page, "# "); at; at = strstr(at + 1, "# ")) {
        const char *wanted = anchor;
        const char *letter = at + 2;
        for (; *letter && *letter != '\n'; letter++) {
            int shown = *letter == ' ' ? '-' : tolower((unsigned char)*letter);
            if (shown != *wanted && (isalnum(shown) || shown == '-')) {
                break;
            }
            wanted += shown == *wanted;
        }
        if (*letter == '\n' && !*wanted) {
            return true;
        }
    }
    return false;
}

static void follow_links(const char *path, char *text) {
    int folder_length = (int)(strrchr(path, '/') - path);
    for (char *at = strstr(text, "]("); at; at = strstr(at + 1, "](")) {
        char *link = format_text("%.*s", (int)strcspn(at + 2, ")"), at + 2);
        char *anchor = strchr(link, '#');
        if (anchor) {
            *anchor++ = '\0';
        }
        const char *target = *link ? format_text("%.*s/%s", folder_length, path, link) : path;
        test_check(strstr(link, "://") || (access(target, F_OK) == 0 &&
                                           (!anchor || has_heading(read_text(target), anchor))),
                   __FILE__, __LINE__, "%s#%s is not there", link, anchor ? anchor : "");
    }
}

static void every_link_leads_somewhere(void) {
    for_each_page(follow_links);
}

static void every_option_of_wardrop_is_explained(void) {
    char *options = format_text(
        "%s",
        run_command("grep -o -- '--[a-z-]*' '" PROGRAM_DIR "/src/wardrop.bash' | sort -u").output);
    const char *manual =
        run_command("cd '" SOURCE_DIR "/docs' && cat commands.md formats.md").output;
    CHECK_CONTAINS(options, "--gap");
    for (char *option = strtok(options, "\n"); option; option = strtok(NULL, "\n")) {
        test_check(strstr(manual, option) || strstr(manual, format_text("`%s", option + 2)),
                   __FILE__, __LINE__, "%s is missing", option);
    }
}

TESTS(TEST(every_example_works), TEST(every_link_leads_somewhere),
      TEST(every_option_of_wardrop_is_explained));
