/* The Riemann scheme, as JSON and as text. */
#ifndef COMMAND_EXPONENTS_H
#define COMMAND_EXPONENTS_H

#include "message.h"
#include "json.h"
#include "text.h"

/* A polynomial or a point with a longer text is abridged. */
enum { LONGEST_PLACE = 64 };

static void json_strings(string *out, const char *const *strings, size_t count)
{
    put(out, "[");
    for (size_t k = 0; k < count; k++) putf(out, "%s\"%s\"", k ? "," : "", strings[k]);
    put(out, "]");
}

static void json_place(string *out, const pcurv_place *place)
{
    static const char *const logarithms[] = {"false", "true", "null"};
    put(out, "{\"polynomial\":");
    if (place->formula)
        json_strings(out, place->polynomial.coeffs, place->polynomial.degree + 1);
    else
        put(out, "null");
    json_flag(out, "regular", place->regular);
    json_key(out, "exponents");
    json_strings(out, place->exponents, place->count);
    putf(out, ",\"logarithm\":%s}", logarithms[place->logarithm]);
}

static void json_scheme(string *out, const pcurv_scheme *scheme)
{
    json_key(out, "places");
    for (size_t i = 0; i < scheme->count; i++) {
        put(out, i ? "," : "[");
        json_place(out, scheme->places + i);
    }
    put(out, "]");
    json_flag(out, "fuchsian", scheme->fuchsian);
}

/* Returns whether it is abridged. */
static int put_place_name(string *out, const pcurv_place *place, const char *x)
{
    const char *text = place->point ? place->point : place->formula;
    const size_t points = place->polynomial.degree;
    const int abridged = text && strlen(text) > LONGEST_PLACE;
    if (!text)
        putf(out, "%s = infinity", x);
    else if (place->point)
        putf(out, "%s = %.*s%s", x, LONGEST_PLACE, text, abridged ? "..." : "");
    else if (abridged)
        putf(out, "the %zu roots of a long polynomial", points);
    else
        putf(out, "the roots of %s", text);
    return abridged;
}

static void put_exponents(string *out, const pcurv_place *place)
{
    if (!place->count && !place->irrational) put(out, "no exponents");
    if (place->count) putf(out, "exponent%s ", plural(place->count));
    for (size_t k = 0; k < place->count; k++) putf(out, "%s%s", k ? ", " : "", place->exponents[k]);
    if (place->irrational && place->count) putf(out, ", and %zu irrational", place->irrational);
    if (place->irrational && !place->count)
        putf(out, "%zu irrational exponent%s", place->irrational, plural(place->irrational));
}

/* Says all of a place, and returns whether its name is abridged. */
static int put_place(string *out, const pcurv_place *place, const char *x)
{
    const int abridged = put_place_name(out, place, x);
    put(out, place->regular ? ": " : ": irregular; ");
    put_exponents(out, place);
    if (place->apparent) put(out, "; apparent");
    if (place->logarithm == PCURV_LOGARITHM)
        put(out, place->polynomial.degree > 1 ? "; a logarithm at some of them" : "; a logarithm");
    if (place->logarithm == PCURV_LOGARITHM_UNKNOWN)
        put(out, "; too far apart to tell whether there is a logarithm");
    return abridged;
}

static void describe_scheme(string *out, const pcurv_scheme *scheme, const char *x)
{
    int abridged = 0;
    put(out, scheme->fuchsian ? "Fuchsian" : "not Fuchsian");
    put(out, ", with these singular points and infinity:\n");
    for (const pcurv_place *place = scheme->places; place < scheme->places + scheme->count;
         place++) {
        put(out, "  ");
        abridged |= put_place(out, place, x);
        put(out, "\n");
    }
    if (abridged) put(out, "--json prints every place in full.\n");
}

#endif
