export { postNote as POST } from '../../../store.js';
