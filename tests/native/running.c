/* The adapter, the decoder and a caller's own rule: their results, and every way to misuse them. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "uavam.h"

static int failures;

#define EXPECT(condition) \
    if (!(condition)) failures++, printf("line %d: %s (%s)\n", __LINE__, #condition, uavam_last_error())
#define SAYS(text) (strstr(uavam_last_error(), text) != NULL)
#define LINK "{\"modes\": \"nr-qam64\", \"ageing\": \"pilot-tracked\", \"snr_db\": 8}"

/* Sends MCS 3 until its context has counted down, or an old block's MCS is another. */
static int32_t sturdy(void *calls_left, const uavam_observation *seen, uavam_grant *grant) {
    for (size_t i = 0; i < seen->feedback_count; i++)
        if (seen->feedback[i].mcs != 3 && !seen->feedback[i].is_estimate) return 1;
    grant->mcs = 3;
    return --*(int *)calls_left < 0;
}

static void adapts(void) {
    static struct { uavam_adapter adapter; double after; } guarded = {.after = 7};
    static uavam_adapter copy;
    struct { uavam_decision decision; double after; } made = {.after = 7};
    uavam_adapter *adapter = &guarded.adapter;
    uavam_decision none;
    double power_dbm = 30, absurd_dbm = 1e300;

    EXPECT(uavam_adapter_create(NULL, adapter) == UAVAM_NULL_POINTER);
    EXPECT(uavam_adapter_create("{}", adapter) == UAVAM_BAD_INPUT && SAYS("modes is missing"));
    EXPECT(uavam_adapter_create("{\"modes\": \"nr-qam256\"}", adapter) == UAVAM_OK);
    EXPECT(uavam_adapter_decide(adapter, 0, 66, &none) == UAVAM_OK && !none.is_in_range && none.tbs == 2408);
    for (int slot = 0; slot < 500; slot++) {
        EXPECT(uavam_adapter_observe(adapter, slot, 40, &power_dbm, slot == 0) == UAVAM_OK);
        EXPECT(uavam_adapter_decide(adapter, slot + 4, 66, &made.decision) == UAVAM_OK);
        EXPECT(uavam_adapter_acknowledge(adapter, &made.decision, 1) == UAVAM_OK);
    }
    EXPECT(made.decision.slot == 503 && made.decision.mcs == 27 && made.decision.tbs == 75792);
    EXPECT(made.decision.is_in_range && !made.decision.is_estimate_due && made.decision.bler < 0.01);
    EXPECT(made.decision.power_dbm >= 17 && made.decision.power_dbm <= 18 && guarded.after == 7 && made.after == 7);

    copy = *adapter;
    EXPECT(uavam_adapter_observe(NULL, 500, 9, NULL, 0) == UAVAM_NULL_POINTER);
    EXPECT(uavam_adapter_observe(adapter, 500, NAN, NULL, 0) == UAVAM_BAD_INPUT && SAYS("sinr_db is NaN"));
    EXPECT(uavam_adapter_observe(adapter, 500, 9, &absurd_dbm, 0) == UAVAM_BAD_INPUT && SAYS("power_dbm is 1E+300"));
    EXPECT(uavam_adapter_observe(adapter, 498, 9, NULL, 0) == UAVAM_BAD_INPUT && SAYS("slot is 498"));
    EXPECT(uavam_adapter_decide(adapter, 504, 0, NULL) == UAVAM_NULL_POINTER);
    EXPECT(uavam_adapter_decide(adapter, 504, -1, &none) == UAVAM_BAD_INPUT && SAYS("resource_blocks is -1"));
    EXPECT(uavam_adapter_acknowledge(adapter, &none, 1) == UAVAM_BAD_INPUT && SAYS("decision is empty"));
    EXPECT(uavam_adapter_acknowledge(adapter, NULL, 1) == UAVAM_NULL_POINTER);
    EXPECT(memcmp(&copy, adapter, sizeof copy) == 0);

    EXPECT(uavam_adapter_observe(&copy, 500, 9, NULL, 0) == UAVAM_OK);
    EXPECT(uavam_adapter_decide(&copy, 504, 0, &none) == UAVAM_OK && isnan(none.power_dbm) && none.mcs < 27);
    uavam_adapter_free(adapter);
    uavam_adapter_free(NULL);
    EXPECT(uavam_adapter_decide(&copy, 504, 0, &none) == UAVAM_BAD_HANDLE);
}

int main(void) {
    const uavam_step steps[] = {{0, 5 * 125 / 1e6, 2, 35, 3, 251 / 1024.0}};
    uavam_step decoded[5];
    uavam_planner *planner;
    uint8_t message[64];
    size_t length, count;
    double end_s;

    adapts();
    EXPECT(uavam_create(LINK, &planner) == UAVAM_OK && uavam_encode(planner, steps, 1, message, 64, &length) == UAVAM_OK);
    uavam_free(planner);
    EXPECT(uavam_decode(message, length, decoded, 5, &count, &end_s) == UAVAM_OK && end_s == 5 * 125 / 1e6);
    EXPECT(count == 1 && decoded[0].mode == steps[0].mode && decoded[0].code_rate == -1);
    EXPECT(decoded[0].end_s == steps[0].end_s && decoded[0].power_dbm == steps[0].power_dbm);
    EXPECT(uavam_decode(message, length, decoded, 0, &count, &end_s) == UAVAM_BUFFER_TOO_SMALL && count > 0);
    EXPECT(uavam_decode(message, length, NULL, 5, &count, &end_s) == UAVAM_NULL_POINTER);
    for (size_t cut = 0; cut < length; cut++)
        EXPECT(uavam_decode(message, cut, decoded, 5, &count, &end_s) == UAVAM_BAD_INPUT && SAYS("cut short"));
    for (size_t bit = 0; bit < 8 * length; bit++) {
        message[bit / 8] ^= (uint8_t)(1 << bit % 8);
        EXPECT(uavam_decode(message, length, decoded, 5, &count, &end_s) == UAVAM_BAD_INPUT && count == 0);
        message[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }

    const char *request = "{\"operation\": \"fly\", \"scenario\": " LINK ", \"rule\": [\"ideal\", \"sturdy\"],"
                          " \"log\": \"docs/examples/synthetic-hover.ulg\", \"from_s\": 296, \"to_s\": 299}";
    int calls_left = 1000000;
    uavam_rule rule = {"sturdy", sturdy, &calls_left}, nameless = {NULL, sturdy, NULL};
    uavam_result result;
    EXPECT(uavam_run_with_rules(request, NULL, 0, &rule, 1, NULL, &result) == UAVAM_OK && strstr(result.output, "\"sturdy\""));
    uavam_free_result(&result);
    calls_left = 10;
    EXPECT(uavam_run_with_rules(request, NULL, 0, &rule, 1, NULL, &result) == UAVAM_STOPPED && calls_left == -1);
    EXPECT(uavam_run_with_rules(request, NULL, 0, &nameless, 1, NULL, &result) == UAVAM_NULL_POINTER);
    EXPECT(uavam_run_with_rules(request, NULL, 0, NULL, 0, NULL, &result) == UAVAM_BAD_INPUT && SAYS("rule is \"sturdy\""));
    uavam_free_result(&result);
    return failures != 0;
}
