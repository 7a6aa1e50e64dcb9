/* Prints the seconds that one job takes from C, for tests/scripts/time-features. It is the fastest of its rounds.
 *   timed run REQUEST | timed plans SCENARIO COUNT | timed adapter SCENARIO */
#define _XOPEN_SOURCE 700
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "uavam.h"

enum { LEAST_ROUNDS = 3, LEAST_SECONDS = 1, ANTENNAS = 8, MOST_ESTIMATES = 16384, MOST_STEPS = 256, SLOTS = 10000 };

static const char *request;
static uavam_planner *planner;
static double estimates[MOST_ESTIMATES][2 * ANTENNAS];
static int count;
static uavam_adapter fresh;

static void require(int32_t status) {
    if (status != UAVAM_OK && status != UAVAM_NO_PLAN) fprintf(stderr, "%s\n", uavam_last_error()), exit(1);
}

static double now_s(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

static double fastest(void (*round)(void)) {
    double fastest_s = INFINITY, first_s = now_s();
    for (int rounds = 0; rounds < LEAST_ROUNDS || now_s() - first_s < LEAST_SECONDS; rounds++) {
        double start_s = now_s();
        round();
        fastest_s = fmin(fastest_s, now_s() - start_s);
    }
    return fastest_s;
}

static void run(void) {
    uavam_result result;
    require(uavam_run(request, NULL, 0, NULL, &result));
    uavam_free_result(&result);
}

static void plans(void) {
    uavam_step steps[MOST_STEPS];
    uavam_frame frame;
    for (int i = 0; i < count; i++)
        require(uavam_plan(planner, estimates[i], ANTENNAS, NULL, steps, MOST_STEPS, &frame));
}

static void slots(void) {
    uavam_adapter adapter = fresh;
    uavam_decision decision;
    for (int slot = 0; slot < SLOTS; slot++) {
        require(uavam_adapter_observe(&adapter, slot, 15 + 5 * sin(slot / 60.0), NULL, 0));
        require(uavam_adapter_decide(&adapter, slot + 3, 0, &decision));
        require(uavam_adapter_acknowledge(&adapter, &decision, 1));
    }
}

/* Only the gains' magnitudes matter to a plan, and each one's square is exponential. */
static void draw_rayleigh(void) {
    for (int i = 0; i < count; i++)
        for (int antenna = 0; antenna < ANTENNAS; antenna++) estimates[i][2 * antenna] = sqrt(-log(1 - drand48()));
}

int main(int argc, char **argv) {
    if (argc == 3 && !strcmp(argv[1], "run")) {
        request = argv[2];
        printf("%g\n", fastest(run));
    } else if (argc == 4 && !strcmp(argv[1], "plans") && (count = atoi(argv[3])) > 0 && count <= MOST_ESTIMATES) {
        require(uavam_create(argv[2], &planner));
        draw_rayleigh();
        printf("%g\n", fastest(plans) / count);
    } else if (argc == 3 && !strcmp(argv[1], "adapter")) {
        require(uavam_adapter_create(argv[2], &fresh));
        printf("%g\n", fastest(slots) / SLOTS);
    } else {
        return fputs("usage: timed run REQUEST | plans SCENARIO COUNT | adapter SCENARIO\n", stderr), 2;
    }
    return 0;
}
