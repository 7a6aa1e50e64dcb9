/* UavAm: plans a frame of adaptive modulation from a channel estimate (arXiv:2204.06673).
 * Every function may be called from any thread, and many threads may share one planner. */
#ifndef UAVAM_H
#define UAVAM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    UAVAM_OK = 0,
    UAVAM_REFUTED = 1,          /* the steps are unsafe or against the scenario's rules; or a flight broke its limit */
    UAVAM_BAD_INPUT = 2,        /* a value is out of range */
    UAVAM_NO_PLAN = 3,          /* the link carries nothing with this estimate */
    UAVAM_UNDECIDED = 4,        /* the steps are neither proved nor refuted */
    UAVAM_NULL_POINTER = 5,
    UAVAM_BUFFER_TOO_SMALL = 6, /* the length that is needed has been stored */
    UAVAM_BAD_HANDLE = 7,       /* the planner was freed, or never made */
    UAVAM_INTERNAL = 8,         /* out of memory, or a fault in the library */
    UAVAM_STOPPED = 9           /* the caller set *stop, or its own rule ended the flight */
};

typedef struct uavam_planner uavam_planner;

typedef struct {
    double start_s; /* ages since the estimate */
    double end_s;
    int32_t rate; /* bits per symbol, before any coding */
    double power_dbm;
    int32_t mode;     /* its number in the scenario, the MCS index; or -1 for an uncoded step */
    double code_rate; /* 1 for an uncoded step, and -1 for a coded one from a message, which does not carry it.
                       * A step with 0 in both of these fields is read as uncoded too */
} uavam_step;

/* The functions whose layout has changed have its version in their symbols. A program that was built for another
 * layout then fails to load, and cannot misread a step or overrun its buffer. */
#define uavam_plan uavam_plan_v2
#define uavam_check uavam_check_v2
#define uavam_encode uavam_encode_v2
#define uavam_run uavam_run_v2
#define uavam_run_with_rules uavam_run_with_rules_v2
#define uavam_adapter_create uavam_adapter_create_v2
#define uavam_adapter_decide uavam_adapter_decide_v2
#define uavam_adapter_acknowledge uavam_adapter_acknowledge_v2

typedef struct {
    int32_t step_count;
    int32_t max_rate;
    double transmit_time_s;
    double frame_s;
    double average_rate;
    double stepped_mean_dbm;
} uavam_frame;

typedef struct {
    double average_rate; /* what the steps reach at least; 0 unless they are proved */
    double rate_ceiling; /* no safe plan for this estimate averages more */
    double gap;          /* their distance from the best, by the scenario's objective; -1 if the search gave up */
} uavam_report;

/* What `uavam batch` prints for one estimate. Unless the status is UAVAM_OK, only channel_gain is a number. */
typedef struct {
    int32_t status; /* UAVAM_OK, UAVAM_NO_PLAN or UAVAM_BAD_INPUT; uavam_plan says why */
    int32_t max_rate;
    double channel_gain;
    double frame_s;
    double average_rate;
    double stepped_mean_dbm;
    double throughput_mbps;
    double drawn_w;
    double energy_nj_per_bit;
} uavam_row;

typedef struct {
    double channel_gain; /* the sum of |h|^2 over the antennas */
    double rate;         /* a whole number: bits per symbol or, if the scenario has "modes", an MCS index */
    double power_dbm;
    double age_s;
} uavam_query;

/* Bytes that an operation reads in place of the file of this name. */
typedef struct {
    const char *name;
    const uint8_t *bytes;
    size_t length;
} uavam_input;

typedef struct {
    char *output; /* JSON unless the request has another "format", or the bytes of a message; with a zero after it */
    size_t output_length;
    char *notes; /* {"notes": [{"kind": "info", "note", "warning" or "summary", "text": ...}, ...]} */
    char *svg;   /* the picture if the request has "plot": true, and otherwise NULL */
} uavam_result;

/* The link adapter of one drone. It is a value: a copy goes on by itself from the same state, until either is freed.
 * One value must not be changed by two threads at once. */
typedef struct {
    intptr_t handle;
    double bias_db;    /* what the CRCs have shown the SINR to be above its reports */
    double state[512]; /* private */
} uavam_adapter;

typedef struct {
    int64_t slot;
    int32_t mcs;
    int32_t tbs;             /* the data bits in the transport block */
    double bler;             /* the forecast chance that this block is lost */
    double power_dbm;        /* the least that the MCS needs; NaN unless the last report stated its own */
    int32_t is_in_range;     /* 0 where even the sturdiest MCS would break the limit */
    int32_t is_estimate_due; /* it stays set until a new channel estimate is reported */
    double basis[7];         /* private */
} uavam_decision;

/* What the receiver found in an earlier slot of a flight: a report, a first transmission's CRC, or both. */
typedef struct {
    int64_t slot;
    double sinr_db;   /* NaN if it has no report */
    double power_dbm; /* the power that the report is for; NaN on a trace */
    int32_t is_estimate;
    int32_t mcs; /* -1 if it has no new block */
    int32_t is_decoded;
} uavam_feedback;

/* What a rule of your own sees in uavam_run_with_rules, when it grants a slot. */
typedef struct {
    int64_t slot;
    double time_s;
    double sinr_db; /* the newest report that has arrived; NaN before the first */
    double max_power_dbm;
    const uavam_feedback *feedback; /* what has arrived since the rule was last asked, oldest first */
    size_t feedback_count;
} uavam_observation;

/* A rule is handed an empty slot at maximum power, and changes what it wants. */
typedef struct {
    int32_t mcs; /* -1 for no block */
    int32_t is_estimate_due;
    double power_dbm;
    double bler; /* its forecast, which is only reported */
} uavam_grant;

/* Anything but 0 from decide ends the flight. */
typedef struct {
    const char *name;
    int32_t (*decide)(void *context, const uavam_observation *seen, uavam_grant *grant);
    void *context;
} uavam_rule;

/* Prepares a planner from a scenario in UTF-8 JSON; "{}" has the defaults. On failure *planner is NULL. */
int32_t uavam_create(const char *scenario_json, uavam_planner **planner);

/* Plans for an estimate of 2 * antennas doubles: re, im, re, im, ...
 * snr_db may be NULL, for the scenario's SNR. Nothing is written past steps[capacity - 1]. */
int32_t uavam_plan(const uavam_planner *planner, const double *estimate, size_t antennas, const double *snr_db,
                   uavam_step *steps, size_t capacity, uavam_frame *frame);

/* Proves steps from anywhere for the planner's scenario, with this estimate and SNR as in uavam_plan.
 * Only UAVAM_OK means proved. After UAVAM_REFUTED or UAVAM_UNDECIDED, uavam_last_error has the findings.
 * It uses none of the planner's mathematics, takes milliseconds, and allocates. */
int32_t uavam_check(const uavam_planner *planner, const double *estimate, size_t antennas, const double *snr_db,
                    const uavam_step *steps, size_t count, uavam_report *report);

/* Writes the feedback message for these steps, and stores its length in bytes. */
int32_t uavam_encode(const uavam_planner *planner, const uavam_step *steps, size_t count,
                     uint8_t *message, size_t capacity, size_t *length);

/* The drone's end: reads a message's steps, their count, and the age at which its frame ends. A damaged message gives
 * UAVAM_BAD_INPUT and a count of 0. It needs no planner, and allocates nothing. */
int32_t uavam_decode(const uint8_t *message, size_t length, uavam_step *steps, size_t capacity, size_t *count,
                     double *end_s);

/* Makes an adapter for a scenario, which needs only "modes". The next three allocate nothing, and after an error
 * leave the adapter as it was. */
int32_t uavam_adapter_create(const char *scenario_json, uavam_adapter *adapter);

/* Tells it a slot's SINR. Slots must not wrap, or come out of order. power_dbm may be NULL, if the power is steady.
 * is_estimate says whether the report follows a new channel estimate. */
int32_t uavam_adapter_observe(uavam_adapter *adapter, int64_t slot, double sinr_db, const double *power_dbm,
                              int32_t is_estimate);

/* The grant for a slot that is not before the last report. resource_blocks is 1 to 275, or 0 for the scenario's. */
int32_t uavam_adapter_decide(uavam_adapter *adapter, int64_t slot, int32_t resource_blocks, uavam_decision *decision);

/* Tells it the CRC of a decision's first transmission. CRCs may come in any order. */
int32_t uavam_adapter_acknowledge(uavam_adapter *adapter, const uavam_decision *decision, int32_t is_decoded);

/* Frees an adapter and all its copies. NULL, or an adapter that is already freed, is ignored. */
void uavam_adapter_free(const uavam_adapter *adapter);

/* The guard that the command keeps on a channel file, for estimates of your own: it refuses a mean |h|^2 that is
 * unlikely, and real gains of which some are negative, as values in dB are. Otherwise it stores the factor for the
 * estimates, which is 1 unless normalise is set. name is what the message calls them. */
int32_t uavam_scale(const char *name, double mean_power, int32_t are_signed_reals, int32_t normalise,
                    int32_t keep_scale, double *factor);

/* The next four may take long. Once another thread sets *stop to anything but 0, they return UAVAM_STOPPED.
 * stop may be NULL. threads is the most to use, or 0 for all cores. */

/* Plans for count estimates, each laid out as in uavam_plan, into count rows. A bad row does not end the call. */
int32_t uavam_plan_many(const uavam_planner *planner, const double *estimates, size_t count, size_t antennas,
                        int32_t threads, const volatile int32_t *stop, uavam_row *rows);

/* For each query, the bound on the bit errors, or the MCS's BLER or outage. The first bad query ends the call. */
int32_t uavam_failure(const uavam_planner *planner, const uavam_query *queries, size_t count,
                      int32_t threads, const volatile int32_t *stop, double *chances);

/* Does what a command of `uavam` does. The request is in UTF-8, such as {"operation": "fit", "log": "hover.ulg"}.
 * After UAVAM_BAD_INPUT or UAVAM_NO_PLAN, uavam_last_error has the cause. Free the result whatever the code. */
int32_t uavam_run(const char *request_json, const uavam_input *inputs, size_t input_count,
                  const volatile int32_t *stop, uavam_result *result);

/* The same, where the "rule" of a "fly" may also name these rules. They are called one at a time, on the
 * library's threads, and never after this call has returned. */
int32_t uavam_run_with_rules(const char *request_json, const uavam_input *inputs, size_t input_count,
                             const uavam_rule *rules, size_t rule_count, const volatile int32_t *stop,
                             uavam_result *result);

/* Frees a result's texts, and sets them to NULL. */
void uavam_free_result(uavam_result *result);

/* Why this thread's last failed call failed, in UTF-8. It is never NULL, and is valid until the thread's next call. */
const char *uavam_last_error(void);

/* Frees a planner. NULL, or a planner that is already freed, is ignored. */
void uavam_free(uavam_planner *planner);

#ifdef __cplusplus
}
#endif

#endif
