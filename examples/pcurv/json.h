/* Answers as JSON. Each function adds members, with a comma before each. */
#ifndef COMMAND_JSON_H
#define COMMAND_JSON_H

#include "message.h"

typedef struct {
    string *out;
    const pcurv_ff *field;
    int coordinates; /* whether an element is a list, as it is whenever a modulus is given */
    int quoted;      /* whether its words are strings */
} json;

static void json_string(string *out, const char *text, size_t length)
{
    put(out, "\"");
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '"' || text[i] == '\\') put(out, "\\");
        if ((unsigned char)text[i] < ' ')
            putf(out, "\\u%04x", (unsigned)text[i]);
        else
            put_bytes(out, text + i, 1);
    }
    put(out, "\"");
}

static void json_key(string *out, const char *key)
{
    put(out, ",\"");
    put(out, key);
    put(out, "\":");
}

static void json_text(string *out, const char *key, const char *text)
{
    json_key(out, key);
    json_string(out, text, strlen(text));
}

static void json_flag(string *out, const char *key, int value)
{
    json_key(out, key);
    put(out, value ? "true" : "false");
}

static void json_number(string *out, const char *key, uint64_t value)
{
    json_key(out, key);
    put_number(out, value);
}

static void json_sizes(string *out, const char *key, const size_t *sizes, size_t count)
{
    json_key(out, key);
    put(out, "[");
    put_sizes(out, sizes, count, ",");
    put(out, "]");
}

/* A number that can exceed 2^53. */
static void json_word(string *out, uint64_t value, int quoted)
{
    if (quoted) put(out, "\"");
    put_number(out, value);
    if (quoted) put(out, "\"");
}

static void json_elements(json j, const uint64_t *elements, size_t count)
{
    const size_t s = j.field->degree;
    put(j.out, "[");
    for (size_t i = 0; i < count * s; i++) {
        if (i) put(j.out, ",");
        if (j.coordinates && i % s == 0) put(j.out, "[");
        json_word(j.out, elements[i], j.quoted);
        if (j.coordinates && i % s == s - 1) put(j.out, "]");
    }
    put(j.out, "]");
}

static void json_polys(json j, const pcurv_poly *polys, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        put(j.out, i ? "," : "[");
        json_elements(j, polys[i].coeffs, polys[i].length);
    }
    put(j.out, "]");
}

static void json_result(json j, const pcurv_result *result, int charpoly)
{
    json_key(j.out, charpoly ? "charpoly" : "invariant_factors");
    for (size_t i = 0; i < result->count; i++) {
        if (!charpoly) put(j.out, i ? "," : "[");
        json_polys(j, result->factors[i].coeffs, result->factors[i].degree + 1);
    }
    if (!charpoly) put(j.out, "]");
    json_flag(j.out, "nilpotent", result->nilpotent);
    if (!charpoly) {
        json_flag(j.out, "zero", result->zero);
        json_number(j.out, "solutions", result->solutions);
        json_sizes(j.out, "nilpotent_blocks", result->blocks, result->solutions);
    }
    json_flag(j.out, "proved", result->proved);
    if (result->proved) return;
    double bound = 1;
    for (unsigned i = 0; i < result->error_bits; i++) bound /= 2;
    putf(j.out, ",\"error_bound\":%.17g", bound);
}

static void json_local(json j, const pcurv_local *local)
{
    const size_t r = local->matrix.rows;
    json_key(j.out, "matrix");
    for (size_t i = 0; i < r; i++) {
        put(j.out, i ? "," : "[");
        json_elements(j, local->matrix.entries + i * r * j.field->degree, r);
    }
    put(j.out, "]");
    json_key(j.out, "invariant_factors");
    json_polys(j, local->factors, r);
    json_sizes(j.out, "nilpotent_blocks", local->blocks, local->nullity);
    json_sizes(j.out, "ranks", local->ranks, r + 1);
}

static void json_whole(json j, const pcurv_whole *whole)
{
    json_key(j.out, "numerator");
    for (size_t i = 0; i < whole->order; i++) {
        put(j.out, i ? "," : "[");
        json_polys(j, whole->numerator + i * whole->order, whole->order);
    }
    put(j.out, "]");
    json_key(j.out, "denominator");
    json_elements(j, whole->denominator.coeffs, whole->denominator.length);
}

static void json_verdict(string *out, const pcurv_sym_verdict *verdict)
{
    json_flag(out, "possible", verdict->survivors != 0);
    json_number(out, "least_prime", verdict->least_prime);
    json_number(out, "excluded", verdict->excluded);
    put(out, ",\"cases\":[");
    for (size_t i = 0; i < verdict->count; i++) {
        const pcurv_sym_case *c = &verdict->cases[i];
        putf(out, "%s{\"power\":%zu", i ? "," : "", c->power);
        json_sizes(out, "base", c->base, c->base_count);
        json_sizes(out, "blocks", c->blocks, c->count);
        json_number(out, "obstruction", c->obstruction);
        put(out, "}");
    }
    put(out, "]");
}

#endif
