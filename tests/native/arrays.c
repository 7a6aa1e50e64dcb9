/* The functions for arrays and for commands refuse every misuse, stop when asked, and keep to their buffers. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "uavam.h"

static int failures;

#define EXPECT(condition) \
    if (!(condition)) failures++, printf("line %d: %s (%s)\n", __LINE__, #condition, uavam_last_error())
#define SAYS(text) (strstr(uavam_last_error(), text) != NULL)

static const volatile int32_t stop = 1;

static void plan_many(const uavam_planner *planner) {
    const double h[] = {2, 2, 0.001, 0, NAN, 0};
    uavam_row rows[4] = {[3] = {.status = 77}};
    uavam_step steps[64];
    uavam_frame frame;

    EXPECT(uavam_plan_many(planner, h, 3, 1, 0, NULL, rows) == UAVAM_OK && rows[3].status == 77);
    EXPECT(uavam_plan(planner, h, 1, NULL, steps, 64, &frame) == UAVAM_OK);
    EXPECT(rows[0].status == UAVAM_OK && rows[0].average_rate == frame.average_rate && rows[0].channel_gain == 8);
    EXPECT(rows[1].status == UAVAM_NO_PLAN && rows[2].status == UAVAM_BAD_INPUT && isnan(rows[2].energy_nj_per_bit));
    EXPECT(uavam_plan_many(planner, h, 3, 1, 0, &stop, rows) == UAVAM_STOPPED);
    EXPECT(uavam_plan_many(planner, NULL, 3, 1, 0, NULL, rows) == UAVAM_NULL_POINTER);
    EXPECT(uavam_plan_many(planner, h, 3, 1, 0, NULL, NULL) == UAVAM_NULL_POINTER);
    EXPECT(uavam_plan_many(planner, h, 3, 0, 0, NULL, rows) == UAVAM_BAD_INPUT && SAYS("antennas is 0"));
    EXPECT(uavam_plan_many(planner, h, (size_t)-1, 1, 0, NULL, rows) == UAVAM_BAD_INPUT && SAYS("count is"));
    EXPECT(uavam_plan_many(planner, h, 3, 1, -1, NULL, rows) == UAVAM_BAD_INPUT && SAYS("threads is -1"));
}

/* BPSK at an SNR of 2 errs with Q(2). */
static void failure(const uavam_planner *planner) {
    const uavam_query queries[] = {{0.02, 1, 35, 0}, {1, 1, 35, -1}};
    double chances[] = {0, 77};

    EXPECT(uavam_failure(planner, queries, 1, 0, NULL, chances) == UAVAM_OK && chances[1] == 77);
    EXPECT(fabs(chances[0] - 0.02275013194817921) < 1e-12);
    EXPECT(uavam_failure(planner, queries, 2, 0, NULL, chances) == UAVAM_BAD_INPUT && SAYS("age_s is -1"));
    EXPECT(uavam_failure(planner, queries, 1, 0, &stop, chances) == UAVAM_STOPPED);
    EXPECT(uavam_failure(planner, NULL, 1, 0, NULL, chances) == UAVAM_NULL_POINTER);
    EXPECT(uavam_failure(NULL, queries, 1, 0, NULL, chances) == UAVAM_NULL_POINTER);
}

static void run(void) {
    const char *plan = "{\"operation\": \"plan\", \"scenario\": \"link\", \"format\": \"table\", \"plot\": true}";
    const char *endless = "{\"operation\": \"ber\", \"bits\": 2, \"snr_db\": 0, \"simulate\": 1e15}";
    const uavam_input paper = {"link", (const uint8_t *)"{\"outage\": 0.1} and more", 15};
    const uavam_input weak = {"link", (const uint8_t *)"{\"snr_db\": -30}", 15};
    const uavam_input empty = {"link", NULL, 0}, huge = {"link", paper.bytes, (size_t)-1};
    uavam_result result;

    EXPECT(uavam_run(plan, &paper, 1, NULL, &result) == UAVAM_OK && strncmp(result.output, "5.56121", 7) == 0);
    EXPECT(result.output_length == strlen(result.output) && strstr(result.notes, "not used") && strstr(result.svg, "<svg"));
    uavam_free_result(&result);
    uavam_free_result(&result);
    uavam_free_result(NULL);
    EXPECT(uavam_run(plan, &weak, 1, NULL, &result) == UAVAM_NO_PLAN && SAYS("dB of SNR are missing") && !result.svg);
    uavam_free_result(&result);
    EXPECT(uavam_run("[", NULL, 0, NULL, &result) == UAVAM_BAD_INPUT && SAYS("the request"));
    uavam_free_result(&result);
    EXPECT(uavam_run(endless, NULL, 0, &stop, &result) == UAVAM_STOPPED && result.output == NULL);
    EXPECT(uavam_run(NULL, NULL, 0, NULL, &result) == UAVAM_NULL_POINTER);
    EXPECT(uavam_run(plan, NULL, 1, NULL, &result) == UAVAM_NULL_POINTER);
    EXPECT(uavam_run(plan, &empty, 1, NULL, &result) == UAVAM_NULL_POINTER);
    EXPECT(uavam_run(plan, NULL, 0, NULL, NULL) == UAVAM_NULL_POINTER);
    EXPECT(uavam_run(plan, &huge, 1, NULL, &result) == UAVAM_BAD_INPUT && SAYS("too long"));
    EXPECT(uavam_run(plan, &paper, (size_t)-1, NULL, &result) == UAVAM_BAD_INPUT && SAYS("input_count is"));
}

static void scale(void) {
    double factor;

    EXPECT(uavam_scale("h", 400, 0, 1, 0, &factor) == UAVAM_OK && factor == 0.05);
    EXPECT(uavam_scale("h", 400, 0, 0, 0, &factor) == UAVAM_BAD_INPUT && SAYS("with normalise"));
    EXPECT(uavam_scale("h", 1, 1, 0, 0, &factor) == UAVAM_BAD_INPUT && SAYS("as values in dB"));
    EXPECT(uavam_scale(NULL, 1, 0, 0, 0, &factor) == UAVAM_NULL_POINTER);
}

int main(void) {
    uavam_planner *planner;
    uavam_row row;
    const double h[] = {1, 0};

    EXPECT(uavam_create("{\"snr_db\": 20}", &planner) == UAVAM_OK);
    plan_many(planner);
    failure(planner);
    run();
    scale();
    uavam_free(planner);
    EXPECT(uavam_plan_many(planner, h, 1, 1, 0, NULL, &row) == UAVAM_BAD_HANDLE);
    return failures != 0;
}
