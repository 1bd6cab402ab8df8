/* Seeded scenarios that mix every feature of the model: classes with their own PCE, factors, tolls,
 * barred links, modes, speeds and costs; turn penalties and bans, for all, a mode or a class; turn
 * and node delays; banned U-turns; closures, preloads and a period; every delay function; closed
 * and through zones; and both objectives. The numbers are moderate, so that block-pairwise always
 * converges; random_network.h has the extreme ones. */
#ifndef TEST_RANDOM_SCENARIO_H
#define TEST_RANDOM_SCENARIO_H

#include "wardrop.h"

/* Makes a scenario through the public interface as far as that reaches, with 4 to `max_junctions`
 * junctions and 2 or more zones. One seed always gives the same scenario, and failures name it.
 * Links are called L0, L1,
 * ... by index, zones Z0, Z1, ... and the one to three classes c0, c1, c2. Each class names every
 * zone. The settings ask for one thread, and drop trips without a route. Under the system optimum
 * no delay function has a kink. This may write modes.xml. Destroy it with wd_scenario_destroy. */
wd_scenario *random_scenario(unsigned seed, int max_junctions);

/* The same, with roads that run through waypoints W0, W1, ..., at which there may be dead ends,
 * loops and bypasses. */
wd_scenario *random_detailed_scenario(unsigned seed, int max_junctions);

#endif
