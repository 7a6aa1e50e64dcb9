/* Adapts a running link from reports and acknowledgements alone, and prints a decision as a plan to prove.
 * The "radio" here is a toy: its gain sinks as the estimate ages, and its modem needs 2 dB more than its table says. */
#include <stdio.h>

#include "uavam.h"

enum { SLOTS = 5, DECISIONS = 2000 };

static const char *scenario = "{\"modes\": \"nr-qam256\", \"ageing\": \"pilot-tracked\", \"snr_db\": 8,"
                              " \"estimation_ms\": 0.125, \"feedback_delay_ms\": 0.5}";

static int fail(void) {
    fprintf(stderr, "%s\n", uavam_last_error());
    return 1;
}

int main(void) {
    uavam_adapter adapter;
    uavam_step steps[SLOTS];
    uavam_decision decision;
    uavam_channel_report report = {.gain = 2.8, .power_dbm = 35, .is_estimate = 1};
    static char plan[16384];
    uint8_t message[64];
    size_t length;
    int estimates = 0, lost = 0;

    if (uavam_adapter_create(scenario, SLOTS, NULL, &adapter) != UAVAM_OK) return fail();
    for (int i = 0; i < DECISIONS; i++) {
        int32_t status = uavam_adapter_decide(&adapter, &report, /* speed_mps */ 0.05, steps, SLOTS, &decision);
        if (status != UAVAM_OK && status != UAVAM_NO_PLAN) return fail();

        /* The message goes to the drone, and the blocks come back. */
        if (decision.step_count > 0) {
            int losses = adapter.offset_db < 2 ? SLOTS : 0;
            if (uavam_adapter_encode(&adapter, &decision, steps, message, sizeof message, &length) != UAVAM_OK
                || uavam_adapter_acknowledge(&adapter, SLOTS, losses) != UAVAM_OK) return fail();
            lost += losses;
        }

        /* With this delay, an estimate that is due ends at the next decision. */
        estimates += decision.is_estimate_due;
        report.is_estimate = decision.is_estimate_due;
        report.gain = report.is_estimate ? 2.8 : 0.999 * report.gain;
        report.power_dbm = decision.step_count > 0 ? steps[decision.step_count - 1].power_dbm : 35;
    }

    if (uavam_adapter_document(&adapter, &decision, steps, plan, sizeof plan, &length) != UAVAM_OK) return fail();
    fprintf(stderr, "MCS %d at %.0f dBm, after %d estimates and %d lost blocks, at an offset of %.1f dB\n",
            steps[0].mode, steps[0].power_dbm, estimates, lost, adapter.offset_db);
    puts(plan);
    uavam_adapter_free(&adapter);
    return 0;
}
