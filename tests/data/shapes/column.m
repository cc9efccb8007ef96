pi = uint8([3
1
4
2])';
