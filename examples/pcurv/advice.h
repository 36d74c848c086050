/* The library names the cause of an error or a warning. This adds the flag that settles it. */
#ifndef COMMAND_ADVICE_H
#define COMMAND_ADVICE_H

#include "message.h"
#include "json.h"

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

/* Adds one way to settle an error. A flag that ends with = still needs a value. */
static void json_choice(string *out, const char *words, const char *flag, const char *symbol,
                        const char *end)
{
    string label = {NULL, 0, 0}, option = {NULL, 0, 0};
    putf(&label, "%s%s", symbol, words);
    putf(&option, "%s%s%s", flag, symbol, end);
    put(out, out->text[out->length - 1] == '[' ? "{\"words\":" : ",{\"words\":");
    json_string(out, label.text, label.length);
    json_text(out, "flag", option.text);
    put(out, "}");
    free(label.text);
    free(option.text);
}

/* Adds the members that let a program show an error at its place, and offer what settles it. */
static void json_cause(string *out, const pcurv_error *error)
{
    const pcurv_reason reason = error->reason;
    const char *symbol = *error->symbol ? error->symbol : "D";
    const int has_no_role = reason == PCURV_REASON_VARIABLE || reason == PCURV_REASON_DERIVATION;
    json_text(out, "message", error->message);
    if (error->line) {
        json_number(out, "line", error->line);
        json_number(out, "column", error->column);
    }
    json_key(out, "choices");
    put(out, "[");
    if (reason == PCURV_REASON_PRODUCT || reason == PCURV_REASON_COMMUTATIVE)
        json_choice(out, "Read Dx*x as x*Dx, as Maple does", "--commutative", "", "");
    if (reason == PCURV_REASON_PRODUCT || reason == PCURV_REASON_COMPOSITION)
        json_choice(out, "Read Dx*x as x*Dx + 1, as Sage does", "--compose", "", "");
    if (reason == PCURV_REASON_INHOMOGENEOUS)
        json_choice(out, "Raise the order by one, to remove the right side", "--homogenize", "",
                    "");
    if (reason == PCURV_REASON_CONSTANT_MATRIX)
        json_choice(out, "It is the matrix A of Y' = A Y", "--system", "", "");
    if (reason == PCURV_REASON_SEVERAL_EQUATIONS)
        json_choice(out, "Take the equations one by one", "--each", "", "");
    if (reason == PCURV_REASON_PARAMETER || has_no_role)
        json_choice(out, " is a parameter, with this value", "--set=", symbol, "=");
    if (has_no_role) json_choice(out, " is the variable", "--var=", symbol, "");
    if (reason == PCURV_REASON_DERIVATION || reason == PCURV_REASON_THETA) {
        json_choice(out, " is d/dx", "--derivation=", symbol, "");
        json_choice(out, " is x d/dx", "--theta=", symbol, "");
    }
    put(out, "]");
}

#endif
