/* The library names the cause of an error or a warning. This adds the flag that settles it. */
#ifndef COMMAND_ADVICE_H
#define COMMAND_ADVICE_H

#include "message.h"

/* The advice on a symbol that has no role, or whose role is in doubt. */
static void put_symbol_advice(string *out, const pcurv_error *error)
{
    const char *name = error->symbol;
    if (error->status == PCURV_OK) {
        putf(out, ": use --var %s to confirm, or --set %s=VALUE", name, name);
        return;
    }
    putf(out, "; give a parameter a value with --set %s=VALUE", name);
    if (error->reason != PCURV_REASON_PARAMETER) put(out, ", or name the variable with --var");
    if (error->reason == PCURV_REASON_DERIVATION)
        put(out, ", or the derivation with --derivation or --theta");
    if (!strcmp(name, "g")) put(out, ", or define g with --modulus");
}

static const char *advice_for(pcurv_reason reason)
{
    switch (reason) {
    case PCURV_REASON_TIME: return ": use --force to go on anyway";
    case PCURV_REASON_SEVERAL_EQUATIONS: return " (to take them one by one, use --each)";
    case PCURV_REASON_TERMS: return ": if they are the terms of a series, use --terms";
    case PCURV_REASON_OTHER_RECURRENCE: return " (give the sequence itself with --terms)";
    case PCURV_REASON_INHOMOGENEOUS: return " (--homogenize raises the order by one to remove it)";
    case PCURV_REASON_PRODUCT:
        return ": use --commutative if the factors commute (Maple, SymPy, published databases), "
               "or --compose if they compose (Sage)";
    case PCURV_REASON_COMPOSITION:
        return " (--compose reads it as a composition, and --commutative cannot read it)";
    case PCURV_REASON_COMMUTATIVE: return ", or use --commutative if the two commute";
    case PCURV_REASON_THETA: return ": use --theta D if so, or --derivation D to confirm";
    case PCURV_REASON_IMAGINARY_UNIT: return ": write g for it, with --modulus 'g^2 + 1'";
    case PCURV_REASON_CONSTANT_MATRIX: return ": use --system to confirm";
    case PCURV_REASON_NOT_A_SYSTEM: return ": leave out --system";
    case PCURV_REASON_VALUES: return " (in --set)";
    case PCURV_REASON_OFFSET: return ": leave out --offset";
    case PCURV_REASON_START: return " (in --start)";
    default: return "";
    }
}

/* Writes the library's message, and the advice on it. */
static void put_advised(string *out, const pcurv_error *error)
{
    put(out, error->message);
    if (error->reason == PCURV_REASON_PARAMETER || error->reason == PCURV_REASON_VARIABLE ||
        error->reason == PCURV_REASON_DERIVATION)
        put_symbol_advice(out, error);
    else
        put(out, advice_for(error->reason));
}

#endif
