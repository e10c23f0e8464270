package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// installed returns the machine's bytes of memory, or 0 if that is not known.
func installed() int64 {
	var kilobytes uint64
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetPhysicallyInstalledSystemMemory")
	if query.Find() == nil {
		_, _, _ = query.Call(uintptr(unsafe.Pointer(&kilobytes))) // a failure leaves 0
	}
	return int64(kilobytes << 10)
}
