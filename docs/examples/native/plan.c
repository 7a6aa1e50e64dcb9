/* Plans a frame for the paper's case 2, proves it, and prints its steps and its feedback message. */
#include <stdio.h>

#include "uavam.h"

int main(void) {
    const double estimate[] = {0.9578, 2.0563,  -0.7581, 0.5835,  0.6795,  0.9751, 0.0877,  -0.7482,
                               1.0159, -0.3314, -1.3866, -0.1927, -0.1398, 0.7767, -0.8541, -0.1965};
    uavam_planner *planner;
    uavam_step steps[64];
    uavam_frame frame;
    uavam_report report;
    uint8_t message[256];
    size_t length;

    if (uavam_create("{\"slot_us\": 10}", &planner) != UAVAM_OK
        || uavam_plan(planner, estimate, 8, NULL, steps, 64, &frame) != UAVAM_OK
        || uavam_check(planner, estimate, 8, NULL, steps, (size_t)frame.step_count, &report) != UAVAM_OK
        || uavam_encode(planner, steps, (size_t)frame.step_count, message, sizeof message, &length) != UAVAM_OK) {
        fprintf(stderr, "%s\n", uavam_last_error());
        uavam_free(planner);
        return 1;
    }

    printf("%.9f bit/symbol\n", frame.average_rate);
    for (int i = 0; i < frame.step_count; i++)
        printf("%.9f %.9f %d %.2f\n", steps[i].start_s, steps[i].end_s, steps[i].rate, steps[i].power_dbm);
    for (size_t i = 0; i < length; i++) printf("%02x", message[i]);
    printf("\n");
    uavam_free(planner);
    return 0;
}
