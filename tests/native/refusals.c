/* Every way to misuse the C interface gives a code and a message, and writes nothing out of bounds. */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "uavam.h"

static int failures;
static uavam_planner *planner;
static const double h[] = {2, 2};

#define EXPECT(condition) \
    if (!(condition)) failures++, printf("line %d: %s (%s)\n", __LINE__, #condition, uavam_last_error())
#define SAYS(text) (strstr(uavam_last_error(), text) != NULL)

static void *plan_often(void *rate) {
    uavam_step steps[64];
    uavam_frame frame;
    for (int i = 0; i < 20000; i++)
        if (uavam_plan(planner, h, 1, NULL, steps, 64, &frame) != UAVAM_OK || frame.average_rate != *(double *)rate) return rate;
    return *uavam_last_error() ? rate : NULL; /* another thread's errors are not this one's */
}

int main(void) {
    uavam_step steps[64];
    uavam_frame frame;
    uint8_t message[256];
    size_t length;
    const double broken[] = {NAN, 0}, weak = -20, absurd = INFINITY;

    EXPECT(strcmp(uavam_last_error(), "") == 0);
    EXPECT(uavam_create(NULL, &planner) == UAVAM_NULL_POINTER && uavam_create("{}", NULL) == UAVAM_NULL_POINTER);
    EXPECT(uavam_create("{\"hight_m\": 3}", &planner) == UAVAM_BAD_INPUT && planner == NULL && SAYS("height_m"));
    EXPECT(uavam_create("\xff{", &planner) == UAVAM_BAD_INPUT);
    EXPECT(uavam_create("{}", &planner) == UAVAM_OK);

    EXPECT(uavam_plan(NULL, h, 1, NULL, steps, 64, &frame) == UAVAM_NULL_POINTER);
    EXPECT(uavam_plan(planner, NULL, 1, NULL, steps, 64, &frame) == UAVAM_NULL_POINTER);
    EXPECT(uavam_plan(planner, h, 1, NULL, NULL, 64, &frame) == UAVAM_NULL_POINTER);
    EXPECT(uavam_plan(planner, h, 1, NULL, steps, 64, NULL) == UAVAM_NULL_POINTER);
    EXPECT(uavam_plan(planner, h, 0, NULL, steps, 64, &frame) == UAVAM_BAD_INPUT && SAYS("0 antennas"));
    EXPECT(uavam_plan(planner, h, (size_t)-1, NULL, steps, 64, &frame) == UAVAM_BAD_INPUT);
    EXPECT(uavam_plan(planner, broken, 1, NULL, steps, 64, &frame) == UAVAM_BAD_INPUT && SAYS("finite"));
    EXPECT(uavam_plan(planner, h, 1, &absurd, steps, 64, &frame) == UAVAM_BAD_INPUT && SAYS("snr_db"));
    EXPECT(uavam_plan(planner, h, 1, &weak, steps, 64, &frame) == UAVAM_NO_PLAN && SAYS("dB of SNR") && frame.step_count == 0);
    steps[2].rate = -1;
    EXPECT(uavam_plan(planner, h, 1, NULL, steps, 2, &frame) == UAVAM_BUFFER_TOO_SMALL && frame.step_count > 2 && steps[2].rate == -1);
    EXPECT(uavam_plan(planner, h, 1, NULL, steps, (size_t)frame.step_count, &frame) == UAVAM_OK);
    EXPECT(steps[0].mode == -1 && steps[0].code_rate == 1);

    size_t count = (size_t)frame.step_count;
    message[8] = 0xAA;
    EXPECT(uavam_encode(planner, NULL, count, message, 256, &length) == UAVAM_NULL_POINTER);
    EXPECT(uavam_encode(planner, steps, count, NULL, 256, &length) == UAVAM_NULL_POINTER);
    EXPECT(uavam_encode(planner, steps, count, message, 256, NULL) == UAVAM_NULL_POINTER);
    EXPECT(uavam_encode(planner, steps, 0, message, 256, &length) == UAVAM_BAD_INPUT);
    EXPECT(uavam_encode(planner, steps, (size_t)-1, message, 256, &length) == UAVAM_BAD_INPUT);
    EXPECT(uavam_encode(planner, steps, count, message, 8, &length) == UAVAM_BUFFER_TOO_SMALL && length > 8 && message[8] == 0xAA);
    EXPECT(uavam_encode(planner, steps, count, message, length, &length) == UAVAM_OK);

    uavam_report report;
    const double on_the_threshold = 9.587858346847609, one[] = {1, 0};
    EXPECT(uavam_check(planner, h, 1, NULL, steps, count, &report) == UAVAM_OK && report.gap < 1e-4);
    EXPECT(fabs(report.average_rate - frame.average_rate) < 1e-12 && report.rate_ceiling >= frame.average_rate);
    EXPECT(uavam_check(planner, h, 1, &weak, steps, count, &report) == UAVAM_REFUTED && SAYS("steps[0] is unsafe"));
    EXPECT(report.average_rate == 0 && report.gap == 1);
    EXPECT(uavam_check(planner, one, 1, NULL, steps, count, &report) == UAVAM_REFUTED);
    EXPECT(uavam_check(planner, h, 1, NULL, steps, count, NULL) == UAVAM_NULL_POINTER);
    EXPECT(uavam_check(planner, NULL, 1, NULL, steps, count, &report) == UAVAM_NULL_POINTER);
    EXPECT(uavam_check(planner, h, 1, NULL, NULL, count, &report) == UAVAM_NULL_POINTER);
    EXPECT(uavam_check(planner, broken, 1, NULL, steps, count, &report) == UAVAM_BAD_INPUT && SAYS("finite"));
    EXPECT(uavam_check(planner, h, 1, NULL, steps, 0, &report) == UAVAM_BAD_INPUT && SAYS("steps is empty"));
    EXPECT(uavam_check(planner, h, 1, NULL, steps, (size_t)-1, &report) == UAVAM_BAD_INPUT);
    EXPECT(uavam_check(planner, h, (size_t)-1, NULL, steps, count, &report) == UAVAM_BAD_INPUT);

    uavam_planner *steady;
    const uavam_step bpsk = {.start_s = 0, .end_s = 0.001, .rate = 1, .power_dbm = 35};
    EXPECT(uavam_create("{\"wobble_drift_mm\": 0}", &steady) == UAVAM_OK);
    EXPECT(uavam_check(steady, one, 1, &on_the_threshold, &bpsk, 1, &report) == UAVAM_UNDECIDED && SAYS("undecided"));
    uavam_free(steady);
    EXPECT(uavam_check(steady, h, 1, NULL, steps, count, &report) == UAVAM_BAD_HANDLE);

    /* The paper's steps fail under a common phase, and steps that are planned for it hold. */
    uavam_planner *turning;
    uavam_step own[64];
    uavam_frame turned;
    EXPECT(uavam_create("{\"ageing\": \"common-phase\", \"rates\": [1, 2, 3, 4, 5, 6, 7, 8]}", &turning) == UAVAM_OK);
    EXPECT(uavam_check(turning, h, 1, NULL, steps, count, &report) == UAVAM_REFUTED);
    EXPECT(uavam_plan(turning, h, 1, NULL, own, 64, &turned) == UAVAM_OK && fabs(turned.average_rate - 3.18) < 0.01);
    EXPECT(uavam_check(turning, h, 1, NULL, own, (size_t)turned.step_count, &report) == UAVAM_OK && report.gap < 0.03);
    uavam_free(turning);

    /* An outage has a closed form, so its plan's gap is narrower than a BLER's. */
    uavam_planner *exact;
    uavam_step thrifty[128];
    EXPECT(uavam_create("{\"modes\": \"nr-qam64\", \"ageing\": \"independent\", \"outage\": 0.01,"
                        " \"objective\": \"bits-per-joule\", \"circuit_power_w\": 2}", &exact) == UAVAM_OK);
    EXPECT(uavam_plan(exact, h, 1, NULL, thrifty, 128, &turned) == UAVAM_OK);
    EXPECT(uavam_check(exact, h, 1, NULL, thrifty, (size_t)turned.step_count, &report) == UAVAM_OK);
    EXPECT(report.gap < 1e-4);
    uavam_free(exact);

    /* The same calls serve a coded link, and steps of one kind are refused for a link of the other. */
    uavam_planner *nr;
    uavam_step coded[128];
    EXPECT(uavam_create("{\"modes\": \"nr-qam64\", \"ageing\": \"independent\", \"objective\": \"bits-per-joule\", \"circuit_power_w\": 2}", &nr) == UAVAM_OK);
    EXPECT(uavam_encode(nr, steps, count, message, 256, &length) == UAVAM_BAD_INPUT && SAYS("as the scenario has modes"));
    EXPECT(uavam_check(nr, h, 1, NULL, steps, count, &report) == UAVAM_BAD_INPUT && SAYS("as the scenario has modes"));
    EXPECT(uavam_plan(nr, h, 1, NULL, coded, 1, &turned) == UAVAM_BUFFER_TOO_SMALL);
    EXPECT(uavam_plan(nr, h, 1, NULL, coded, 128, &turned) == UAVAM_OK);
    EXPECT(coded[0].mode == 28 && coded[0].rate == 6 && coded[0].code_rate == 948.0 / 1024 && coded[0].power_dbm < 35);
    EXPECT(uavam_check(nr, h, 1, NULL, coded, (size_t)turned.step_count, &report) == UAVAM_OK && report.gap < 0.01);
    EXPECT(uavam_encode(nr, coded, (size_t)turned.step_count, message, 256, &length) == UAVAM_OK && message[0] == 2);
    EXPECT(uavam_check(planner, h, 1, NULL, coded, 1, &report) == UAVAM_BAD_INPUT && SAYS("without modes"));
    coded[0].mode = 99;
    EXPECT(uavam_check(nr, h, 1, NULL, coded, 1, &report) == UAVAM_REFUTED);
    EXPECT(uavam_encode(nr, coded, 1, message, 256, &length) == UAVAM_BAD_INPUT && SAYS("steps[0].mode"));
    uavam_free(nr);

    /* And a receiver with pilots. */
    uavam_planner *piloted;
    EXPECT(uavam_create("{\"linewidth_hz\": 5}", &piloted) == UAVAM_BAD_INPUT && SAYS("pilot-tracked"));
    EXPECT(uavam_create("{\"ageing\": \"pilot-tracked\", \"evm_percent\": 2}", &piloted) == UAVAM_OK);
    EXPECT(uavam_plan(piloted, h, 1, NULL, coded, 128, &turned) == UAVAM_OK);
    EXPECT(uavam_check(piloted, h, 1, NULL, coded, (size_t)turned.step_count, &report) == UAVAM_OK);
    EXPECT(report.gap < 0.01);
    uavam_free(piloted);

    pthread_t threads[4];
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], NULL, plan_often, &frame.average_rate);
    for (int i = 0; i < 4; i++) {
        void *fault;
        EXPECT(pthread_join(threads[i], &fault) == 0 && fault == NULL);
    }

    uavam_free(NULL);
    uavam_free(planner);
    uavam_free(planner);
    EXPECT(uavam_plan(planner, h, 1, NULL, steps, 64, &frame) == UAVAM_BAD_HANDLE);
    EXPECT(uavam_encode(planner, steps, count, message, 256, &length) == UAVAM_BAD_HANDLE);
    return failures != 0;
}
