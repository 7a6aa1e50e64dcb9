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

/* Sends MCS 3 until its context has counted down. */
static int32_t sturdy(void *calls_left, const uavam_observation *seen, uavam_step *steps, size_t capacity,
                      uavam_decision *decision) {
    steps[0] = (uavam_step){seen->start_s, seen->end_s, 2, seen->max_power_dbm, 3, -1};
    decision->step_count = capacity > 0;
    return --*(int *)calls_left < 0;
}

int main(void) {
    struct { uavam_adapter adapter; double after; } guarded = {.after = 7};
    uavam_adapter *adapter = &guarded.adapter, copy;
    uavam_channel_report report = {2, 35, 1}, faint = {1e-4, 35, 0}, bad = {NAN, 35, 0};
    uavam_step steps[5], decoded[5];
    uavam_decision decision, none;
    uint8_t message[64];
    char text[8];
    size_t length, count;
    double end_s, target = 0.9;

    EXPECT(uavam_adapter_create(NULL, 5, NULL, adapter) == UAVAM_NULL_POINTER);
    EXPECT(uavam_adapter_create("{}", 5, NULL, adapter) == UAVAM_BAD_INPUT && SAYS("modes") && SAYS("pilot-tracked"));
    EXPECT(uavam_adapter_create(LINK, 0, NULL, adapter) == UAVAM_BAD_INPUT && SAYS("feedback_slots is 0"));
    EXPECT(uavam_adapter_create(LINK, 5, &target, adapter) == UAVAM_BAD_INPUT && SAYS("target is 0.9"));
    EXPECT(uavam_adapter_create(LINK, 5, NULL, adapter) == UAVAM_OK && adapter->feedback_slots == 5);

    copy = *adapter;
    EXPECT(uavam_adapter_acknowledge(adapter, 3, 4) == UAVAM_BAD_INPUT && SAYS("losses is 4"));
    EXPECT(uavam_adapter_acknowledge(NULL, 3, 3) == UAVAM_NULL_POINTER);
    EXPECT(uavam_adapter_acknowledge(adapter, 3, 3) == UAVAM_OK && fabs(adapter->offset_db - 0.3) < 1e-12);
    EXPECT(copy.offset_db == 0);

    EXPECT(uavam_adapter_decide(adapter, NULL, 0, steps, 5, &none) == UAVAM_NULL_POINTER);
    EXPECT(uavam_adapter_decide(adapter, &bad, 0, steps, 5, &none) == UAVAM_BAD_INPUT && SAYS("gain is NaN"));
    EXPECT(uavam_adapter_decide(adapter, &report, -1, steps, 5, &none) == UAVAM_BAD_INPUT && SAYS("speed_mps is -1"));
    EXPECT(uavam_adapter_decide(adapter, &report, 0, steps, 4, &none) == UAVAM_BUFFER_TOO_SMALL && SAYS("at least 5"));
    EXPECT(uavam_adapter_decide(&copy, &faint, 0, steps, 5, &none) == UAVAM_NO_PLAN && none.step_count == 0);
    EXPECT(uavam_adapter_encode(&copy, &none, steps, message, 64, &length) == UAVAM_NO_PLAN);
    EXPECT(uavam_adapter_decide(adapter, &report, 0, steps, 5, &decision) == UAVAM_OK && guarded.after == 7);
    EXPECT(uavam_adapter_document(adapter, &decision, steps, text, 8, &length) == UAVAM_BUFFER_TOO_SMALL && length > 8);
    EXPECT(uavam_adapter_encode(adapter, &decision, NULL, message, 64, &length) == UAVAM_NULL_POINTER);
    EXPECT(uavam_adapter_encode(adapter, &decision, steps, message, 64, &length) == UAVAM_OK);

    EXPECT(uavam_decode(message, length, decoded, 5, &count, &end_s) == UAVAM_OK && end_s == 5 * 125 / 1e6);
    EXPECT(count == (size_t)decision.step_count && decoded[0].mode == steps[0].mode && decoded[0].code_rate == -1);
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

    uavam_adapter_free(adapter);
    uavam_adapter_free(NULL);
    EXPECT(uavam_adapter_decide(&copy, &report, 0, steps, 5, &none) == UAVAM_BAD_HANDLE);

    const char *request = "{\"operation\": \"fly\", \"scenario\": " LINK ", \"rule\": [\"plan\", \"sturdy\"],"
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
