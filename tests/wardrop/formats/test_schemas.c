/* The XSDs take the bundled files and all that the manual describes, and catch mistakes. */
#include <glob.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

enum {
    XMLLINT_INVALID = 3
};

static outcome validate(const char *path) {
    const char *text = read_text(path);
    REQUIRE(text);
    return run_command(
        format_text("xmllint --noout --nonet --schema '%s/src/package/schemas/%s.xsd' '%s'",
                    SOURCE_DIR, strstr(text, "<scenario") ? "scenario" : "network", path));
}

static void check_valid(const char *path) {
    outcome run = validate(path);
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.errors, " validates");
}

static void the_bundled_files_are_valid(void) {
    glob_t found;
    REQUIRE(glob(SOURCE_DIR "/networks/*/*.xml", 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        check_valid(found.gl_pathv[i]);
    }
    globfree(&found);
}

static void the_schemas_and_the_readers_take_every_element(void) {
    write_base(P_XML_PARTS "<demand><trips from='1' to='2' count='3'/></demand>"
                           "<delay type='street' function='conical' a='4'/>",
               "1,2,300\n");
    write_text("vans.xml", "<demand version='1'><trips from='1' to='2' count='3'/></demand>");
    write_text("counts.csv", "link_id,count\nA,100\n");
    const char *path = write_edits(
        "<class name='van' demand='vans.xml' scale='2' pce='1.5' value-of-time='0.5'/>"
        "<class name='car' toll-factor='1' distance-factor='0'/><period hours='2'/>"
        "<solver gap='1e-9' method='block-pairwise' oracle='igraph' objective='user'"
        " max-iterations='500' time-limit='60' toll-factor='1' distance-factor='0'"
        " drop-unreachable='1' proportional='false' store='none'/>"
        "<close link='A' class='van'/><open type='street'/>"
        "<set link='A' capacity='90' lanes='3' time='9' length='2' toll='1' preload='5'/>"
        "<scale link='A' class='van' toll='2'/><delay function='bpr2' a='1' b='2' b-over='3'/>"
        "<node id='3' x='-1' y='2.5' zone='true' through='true'/>"
        "<link id='C' from='1' to='3' time='1' capacity='9' length='1' lanes='1' toll='0'"
        " preload='0' type='ramp' function='table' points='0:1 0.8:1.2 1:2'/>"
        "<link id='D' from='3' to='2' time='1' capacity='9'/>"
        "<turn from='C' to='D' ban='true'/><turn from='C' to='D' penalty='1'/>"
        "<turn from='1' via='3' to='2' time='1' capacity='9' a='1' b='2' preload='1'/>"
        "<turn from='C' to='D' class='van' penalty='2'/><set class='van' speed='9' cost='length / "
        "2'/>"
        "<set link='B' toll='time-1'/><delay link='B' function='bpr' a='b'/><node id='4'/>"
        "<node-delay node='4' formula='flow'/>"
        "<scale-demand factor='2' class='van' zone='1'/>"
        "<scale-demand factor='2' origin='1' destination='2'/>"
        "<skims/><select link='A'/><select from='1' to='3'/><paths from='1' to='2'/>"
        "<counts file='counts.csv'/>");
    check_valid("net.xml");
    check_valid("vans.xml");
    check_valid("base.xml");
    check_valid(path);
    solve_into(path, "out");
}

static void the_schema_takes_periods_sets_and_subareas(void) {
    write_base_p();
    const char *path =
        write_edits("<period name='AM' hours='1' factor='2'/><during period='AM'><select set='s' "
                    "link='A' match='all'/>"
                    "<subarea link='A'/><close link='B' class='car'/></during><skims "
                    "formats='omx csv' measures='cost time' intrazonal-share='0.5' "
                    "intrazonal-neighbours='2'/>");
    check_valid(path);
    solve_into(path, "out");
    check_valid("out/subarea.xml");
    check_valid("out/subarea_network.xml");
}

static void mistakes_are_invalid(void) {
    const char *const texts[] = {"<scenario><clsoe link='A'/></scenario>",
                                 "<scenario><set link='A' capcity='1'/></scenario>",
                                 "<scenario><set link='A' capacity='-1'/></scenario>",
                                 "<scenario><set link='A' capacity='INF'/></scenario>",
                                 "<scenario><solver method='fww'/></scenario>",
                                 "<scenario><delay function='table' points='0:1'/></scenario>",
                                 "<scenario><period/></scenario>",
                                 "<scenario version='2'/>",
                                 "<network><node id='1' zoen='true'/></network>",
                                 "<network><node id='1'/><node id='1'/></network>",
                                 "<network><demand/><demand/></network>",
                                 "<demand><trip from='1' to='2' count='1'/></demand>"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        write_text("bad.xml", texts[i]);
        outcome run = validate("bad.xml");
        test_context("%s", texts[i]);
        CHECK(run.status == XMLLINT_INVALID);
    }
}

TESTS(TEST(the_bundled_files_are_valid), TEST(the_schemas_and_the_readers_take_every_element),
      TEST(the_schema_takes_periods_sets_and_subareas), TEST(mistakes_are_invalid));
