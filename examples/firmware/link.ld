/* The MPS2 AN385 board, cut down to the sizes FLASH_SIZE and RAM_SIZE that the Makefile gives. */
ENTRY(reset)

MEMORY
{
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = FLASH_SIZE
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = RAM_SIZE
}

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > FLASH
    .stack (NOLOAD) : { stack_limit = .; . += STACK_SIZE; stack_top = .; } > RAM
    .data : { data_start = .; *(.data*) data_end = .; } > RAM AT > FLASH
    data_image = LOADADDR(.data);
    .bss : { *(.bss*) *(COMMON) bss_end = .; } > RAM
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) }
}
