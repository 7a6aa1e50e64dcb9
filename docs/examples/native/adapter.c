/* A scheduler with two drones, which share 66 resource blocks in each uplink slot of DDDSU.
 * It reads a trace from standard input: a header, and then rows of a slot number and an SINR in dB, joined by straight
 * lines. The second drone is 8 dB weaker. The "modem" loses a block if its SINR is under a rough threshold. */
#include <math.h>
#include <stdio.h>

#include "uavam.h"

enum { DRONES = 2, RESOURCE_BLOCKS = 66, PERIOD = 5, AHEAD = 3 /* uplink slots from a grant to its block */ };

typedef struct {
    uavam_adapter adapter;
    uavam_decision granted[AHEAD];
    int widths[AHEAD];
    double bits;
    long blocks, losses;
} drone;

static drone drones[DRONES];

static int is_decoded(int tbs, int resource_blocks, double sinr_db) {
    double rate = tbs / (156.0 * resource_blocks);
    return sinr_db > 10 * log10(pow(2, rate) - 1) + 2.3;
}

/* One uplink slot of one drone: its block arrives, and a later slot is granted. */
static int32_t serve(drone *each, int64_t slot, double sinr_db, int resource_blocks) {
    int turn = (int)(slot / PERIOD % AHEAD);
    uavam_decision *grant = &each->granted[turn];
    int32_t status = uavam_adapter_observe(&each->adapter, slot, sinr_db, /* power_dbm */ NULL, /* is_estimate */ 0);
    if (status == UAVAM_OK && grant->is_in_range) {
        int decoded = is_decoded(grant->tbs, each->widths[turn], sinr_db);
        status = uavam_adapter_acknowledge(&each->adapter, grant, decoded);
        each->bits += decoded * grant->tbs;
        each->blocks++;
        each->losses += !decoded;
    }
    each->widths[turn] = resource_blocks;
    return status ? status : uavam_adapter_decide(&each->adapter, slot + AHEAD * PERIOD, resource_blocks, grant);
}

int main(void) {
    double from, from_db, to, to_db;
    int64_t slot = PERIOD - 1;
    int32_t status = UAVAM_OK;

    for (int i = 0; i < DRONES && !status; i++)
        status = uavam_adapter_create("{\"modes\": \"nr-qam256\", \"bler\": 0.01}", &drones[i].adapter);
    if (scanf("%*[^\n] %lf,%lf", &from, &from_db) != 2) return fputs("The trace has no rows.\n", stderr), 2;

    for (; !status && scanf("%lf,%lf", &to, &to_db) == 2; from = to, from_db = to_db)
        for (; !status && slot < to; slot += PERIOD) {
            double sinr_db = from_db + (to_db - from_db) * fmax(slot - from, 0) / (to - from);
            int first_width = 8 + (int)(slot % 51); /* as the drones' buffers would have it */
            status = serve(&drones[0], slot, sinr_db, first_width);
            status = status ? status : serve(&drones[1], slot, sinr_db - 8, RESOURCE_BLOCKS - first_width);
        }
    if (status) return fprintf(stderr, "%s\n", uavam_last_error()), 1;

    for (int i = 0; i < DRONES; i++) {
        printf("drone %d: %.1f Mbit/s, and %ld of %ld blocks lost\n", i, drones[i].bits / (slot * 125.0),
               drones[i].losses, drones[i].blocks);
        uavam_adapter_free(&drones[i].adapter);
    }
    return 0;
}
