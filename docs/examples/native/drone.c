/* The drone's side: reads a feedback message from standard input, and prints what to send until when. */
#include <stdio.h>

#include "uavam.h"

int main(void) {
    static uint8_t message[4096];
    static uavam_step steps[512];
    size_t length = fread(message, 1, sizeof message, stdin), count;
    double end_s;

    /* After a damaged message the drone stays silent, and waits for the next. */
    if (uavam_decode(message, length, steps, sizeof steps / sizeof *steps, &count, &end_s) != UAVAM_OK) {
        fprintf(stderr, "%s\n", uavam_last_error());
        return 1;
    }

    puts("start_s,end_s,rate,power_dbm,mode");
    for (size_t i = 0; i < count; i++)
        printf("%.17g,%.17g,%d,%.17g,%d\n", steps[i].start_s, steps[i].end_s, steps[i].rate, steps[i].power_dbm,
               steps[i].mode);
    fprintf(stderr, "The frame ends at %g ms.\n", 1e3 * end_s);
    return 0;
}
