/* Sums of objectives. Since 1.1; <subgrad/subgrad.h> does not include this header.
 *
 *     sg_run_choose_text(run, SG_PLUS, "formula f=abs(x1)");
 *     sg_run_choose_text(run, SG_TIMES, "50");
 *
 * adds 50 times that objective to the run's own, which may be a callback. The host creates them all, and then the
 * objective that has the role `sum`, with their weights as its parameter `times`. */
#ifndef SUBGRAD_SUM_H
#define SUBGRAD_SUM_H

#include <subgrad/base.h>

/* In place of a kind, for sg_run_choose. The weight goes with the latest summand, and is 1 where none is given. */
#define SG_PLUS "plus"
#define SG_TIMES "times"

/* In place of a kind, for sg_host.create with any choice: gives the run's next summand, its own objective first. */
#define SG_SUMMAND "summand"

#endif
