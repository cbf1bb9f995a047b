// Serwist registers its worker by itself.
export const Offline = () => null;
