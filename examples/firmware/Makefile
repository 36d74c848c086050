# `make check` builds two images for a Cortex-M3, runs them in QEMU, and compares with the host.
# It needs gcc-arm-none-eabi and qemu-system-arm. The linker enforces the sizes below.

BUILD ?= ../../build/firmware
SOURCES := main.c board.h $(wildcard ../../pcurv*.h ../../pcurv_impl/*/*.h)
ARM := arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -std=c99 -Os -Wall -Wextra -Werror -ffreestanding \
       -nostdlib -ffunction-sections -fno-tree-loop-distribute-patterns -Wl,--gc-sections

OPTIONS_small := -DPCURV_NO_NTT
SIZES_small := -Wl,--defsym,FLASH_SIZE=48K,--defsym,RAM_SIZE=16K,--defsym,STACK_SIZE=6K
SIZES_full := -Wl,--defsym,FLASH_SIZE=128K,--defsym,RAM_SIZE=192K,--defsym,STACK_SIZE=8K

.PHONY: check
.SECONDARY:
check: check-small check-full

$(BUILD)/%.elf: $(SOURCES) cortex_m.c link.ld
	mkdir -p $(BUILD)
	$(ARM) -I../.. -DPCURV_FREESTANDING $(OPTIONS_$*) main.c cortex_m.c $(SIZES_$*) -T link.ld -lgcc -o $@

$(BUILD)/%.host: $(SOURCES) host.c
	mkdir -p $(BUILD)
	$(CC) -I../.. -DPCURV_MAX_FIELD_DEGREE=16 $(OPTIONS_$*) main.c host.c -o $@

check-%: $(BUILD)/%.elf $(BUILD)/%.host
	arm-none-eabi-size $<
	timeout 120 qemu-system-arm -M mps2-an385 -display none -nic none -monitor none -serial none \
	    -chardev file,id=out,path=$<.out -semihosting-config enable=on,chardev=out -kernel $<
	cat $<.out
	$(BUILD)/$*.host | grep -v '^#' > $(BUILD)/$*.expected
	grep -v '^#' $<.out | cmp - $(BUILD)/$*.expected
